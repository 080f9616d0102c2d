import type { Clock } from "../clock";
import type { Diary } from "../diary/diary";
import { commandCodes } from "../protocol/commands";
import { outcomeOf } from "../protocol/names";
import type { LogEvent, Report } from "../protocol/reports";
import { resendSeconds, type Connection } from "./connection";

const windowEvents = 8;

/** Copies the device's log into the diary, in order and each event once. */
export class EventSync {
  private newest = 0;
  private confirmed = 0;
  private confirmedAt = -Infinity;
  private isConfirmationDue = true;

  constructor(
    readonly logId: number,
    private readonly connection: Connection,
    private readonly diary: Diary,
    private readonly clock: Clock,
  ) {}

  take(report: Report): void {
    if (report.type === "status") {
      this.newest = report.newestEvent;
    } else if (report.type === "event") {
      this.takeEvent(report);
    } else if (report.type === "result" && report.command === commandCodes.sync) {
      // The device forgot events that it had sent (its flash failed), and will use their numbers again.
      if (outcomeOf(report) === "out-of-range") this.diary.rewind(this.logId);
    }
  }

  tick(): void {
    const isWanted = this.isConfirmationDue || this.held !== this.newest;
    if (isWanted && this.clock.seconds() >= this.confirmedAt + resendSeconds) this.confirm();
  }

  private get held(): number {
    return this.diary.lastEventOf(this.logId);
  }

  private takeEvent(event: LogEvent): void {
    this.isConfirmationDue = true;
    if (event.number !== this.held + 1) return;
    this.diary.take(this.logId, event, this.clock.unixSeconds());
    this.newest = Math.max(this.newest, this.held);
    if (this.held === this.newest || this.held >= this.confirmed + windowEvents) this.confirm();
  }

  private confirm(): void {
    this.confirmed = this.held;
    this.confirmedAt = this.clock.seconds();
    this.isConfirmationDue = false;
    this.connection.write({ type: "sync", number: this.confirmed });
  }
}
