import type { Clock } from "../clock";
import type { Diary } from "../diary/diary";
import type { Entry } from "../diary/entry";
import { verdicts } from "../protocol/names";
import type { Connection } from "./connection";

const retrySeconds = 20;

/** Puts this phone's verdicts into the wearable's log, which takes them to the hub and to the other caregiver. */
export class VerdictSync {
  private nextTryAt = 0;

  constructor(
    private readonly logId: number,
    private readonly connection: Connection,
    private readonly diary: Diary,
    private readonly clock: Clock,
  ) {}

  tick(): void {
    if (this.clock.seconds() < this.nextTryAt) return;
    const entry = this.diary.entries.find((one) => one.isVerdictUnsent && one.logId === this.logId);
    if (entry) void this.send(entry);
  }

  private async send(entry: Entry): Promise<void> {
    const { number, verdict } = entry;
    this.nextTryAt = Infinity;
    const outcome = await this.connection.request({ type: "judge", number, verdict: verdicts.indexOf(verdict) });
    const isDone = outcome === "ok" || outcome === "out-of-range";
    if (isDone) this.diary.noteSent(entry, verdict);
    this.nextTryAt = this.clock.seconds() + (isDone ? 0 : retrySeconds);
  }
}
