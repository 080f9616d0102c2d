import type { Clock } from "../clock";
import type { Diary } from "../diary/diary";
import type { Entry } from "../diary/entry";
import { downloadClip } from "./clipDownload";
import type { Connection } from "./connection";

const retrySeconds = 5;

/** Fetches each alarm's EEG unasked, because the device keeps only its last few clips. */
export class ClipSync {
  private nextTryAt = 0;

  constructor(
    private readonly logId: number,
    private readonly connection: Connection,
    private readonly diary: Diary,
    private readonly clock: Clock,
  ) {}

  tick(): void {
    if (this.clock.seconds() < this.nextTryAt) return;
    const entry = this.diary.entries.find(
      (one) => one.logId === this.logId && this.diary.clipStateOf(one) === "waiting",
    );
    if (entry) void this.fetch(entry);
  }

  private async fetch(entry: Entry): Promise<void> {
    this.nextTryAt = Infinity;
    const clip = await downloadClip(this.connection, entry.number);
    if (clip instanceof Uint8Array) this.diary.keepClip(entry, clip);
    else if (clip === "not-found") this.diary.amend(entry, { clip: "none" });
    this.nextTryAt = this.clock.seconds() + (clip === "not-found" ? 0 : retrySeconds);
  }
}
