import type { Clock } from "../clock";

/**
 * `performance.now()` stands still while a phone sleeps, and the date can be set back. Taking the larger step of
 * the two means that a heartbeat from before a sleep never passes for a recent one.
 */
export function browserClock(): Clock {
  let steady = performance.now();
  let wall = Date.now();
  let sleptMilliseconds = 0;
  const roundingMilliseconds = 100;
  return {
    seconds() {
      const unseen = Date.now() - wall - (performance.now() - steady);
      if (unseen > roundingMilliseconds) sleptMilliseconds += unseen;
      [steady, wall] = [performance.now(), Date.now()];
      return (steady + sleptMilliseconds) / 1000;
    },
    unixSeconds: () => Date.now() / 1000,
  };
}
