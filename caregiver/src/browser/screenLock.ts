import type { Clock } from "../clock";

const retrySeconds = 3;

/** Keeps the screen on. The browser takes the lock away whenever the page is hidden, so it is asked for again. */
export class ScreenLock {
  /** The browser has no wake lock or will not give it, as when saving battery. */
  isRefused = false;
  private lock: WakeLockSentinel | undefined;
  private nextTryAt = 0;

  constructor(private readonly clock: Clock) {}

  /** Call it on every tick. */
  hold(isWanted: boolean): void {
    const isHeld = this.lock?.released === false;
    if (isHeld && !isWanted) void this.lock?.release();
    if (!isHeld && isWanted && !document.hidden && this.clock.seconds() >= this.nextTryAt) void this.request();
  }

  private async request(): Promise<void> {
    this.nextTryAt = Infinity;
    try {
      this.lock = await navigator.wakeLock.request("screen");
      this.isRefused = false;
    } catch {
      this.isRefused = true;
    }
    this.nextTryAt = this.clock.seconds() + (this.isRefused ? retrySeconds : 0);
  }
}
