// Reports as a device would send them, for tests that script the device's side.
import type { Alert, Info, LogEvent, Status } from "../../src/protocol/reports";

export const State = { warmingUp: 0, ok: 1, warning: 2, alarm: 3, fault: 4, muted: 5 };
export const logId = 77;
export const night = Date.UTC(2031, 2, 9, 2, 41, 7) / 1000;

export const little = (value: number, length: number) => Array.from({ length }, (_, i) => (value >>> (8 * i)) & 0xff);

/** Each field's size in bytes, in order. A field that is not given is 0. */
const layout =
  <Fields>(type: number, sizes: Record<Exclude<keyof Fields, "type">, number>, usual: Partial<Fields> = {}) =>
  (given: Partial<Fields> = {}) => {
    const fields = { ...usual, ...given } as Record<string, number | undefined>;
    const bytes = Object.entries<number>(sizes).flatMap(([name, size]) => little(fields[name] ?? 0, size));
    return Uint8Array.of(type, ...bytes);
  };

// prettier-ignore
export const status = layout<Status>(1,
  { boot: 1, sequence: 2, state: 1, cause: 1, flags: 1, batteryPercent: 1, shed: 1, preictalPercent: 1, muteSeconds: 2,
    contact: 4, newestEvent: 4 },
  { state: State.ok, batteryPercent: 82, preictalPercent: 255 });

// prettier-ignore
export const alert = layout<Alert>(2,
  { number: 4, alarm: 4, flags: 1, kind: 1, origin: 1, sinceOnsetSeconds: 2, durationSeconds: 2 });

// prettier-ignore
export const event = layout<LogEvent>(3,
  { number: 4, kind: 1, flags: 1, time: 4, detail: 1, origin: 1, seconds: 2, channels: 1, value: 4 },
  { flags: 1, time: night });

// prettier-ignore
export const info = layout<Info>(5,
  { protocol: 1, logId: 4, instructionsPerSecond: 4, lostFrames: 4, uptimeSeconds: 4, models: 1 },
  { protocol: 1, logId });

const wearableMontage = [0, 2, 2, 7, 7, 12, 9, 14, 1, 3, 3, 8, 8, 13, 10, 15];

/** The answer to `hello`. */
export const description = [info(), Uint8Array.of(6, 50, 1, 10), Uint8Array.of(7, 8, ...wearableMontage)];

export const keyedDescription = [info({ protocol: 2 }), ...description.slice(1), Uint8Array.of(10, 1)];

export const resultOf = (command: Uint8Array, code = 0) =>
  Uint8Array.of(4, command[1], command[2], command[0], code, 0);

/** Two channels at 0.5 µV a unit, with the alarm two seconds in. */
export function clip(seconds: number, sample = (second: number, channel: number, i: number) => second + channel + i) {
  const samples = Array.from({ length: seconds * 100 }, (_, n) =>
    sample(Math.floor(n / 100), Math.floor(n / 50) % 2, n % 50),
  );
  const header = [1, 2, 50, 2, ...little(1, 4), ...little(500_000, 4), ...wearableMontage];
  return Uint8Array.from([...header, ...samples.flatMap((value) => little(value, 2))]);
}
