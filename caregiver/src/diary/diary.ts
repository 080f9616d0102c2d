import { decodeClip, type Clip } from "../protocol/clip";
import { EventFlag, EventKind, has, verdicts } from "../protocol/names";
import type { LogEvent } from "../protocol/reports";
import type { Shelf } from "../shelf";
import { idOf, isSilent, type Entry } from "./entry";
import { entryFrom, sequelFrom } from "./fromEvents";
import { merge } from "./merge";
import { joined, type Span } from "./spans";
import { emptyDiary, parseDiary, type Cursor, type StoredDiary } from "./storedDiary";

// A browser gives a page about five million characters. These limits leave a third of that to alarms and notes.
export const maxClips = 30;
export const maxUntouchedOfSilentType = 3000;

const diaryKey = "diary";
const damagedKey = "diary.damaged";
const clipKey = (entry: Entry) => `clip.${idOf(entry)}`;

export type DiaryProblem = "damaged" | "unreadable" | "unsaved";

/** Alarms, marks, possible seizures and discharges, with what the caregiver says of them. Every change is saved at once. */
export class Diary {
  problem: DiaryProblem | undefined;
  private stored = emptyDiary();

  /** The diary as it last was on the shelf, against which the changes that found no room there are told. */
  private savedText = JSON.stringify(this.stored);
  private hasUnsavedEntries = false;

  /** Clips that the shelf had no room for. Their entries stay `waiting` on it, so that a reloaded page fetches them again. */
  private readonly unsavedClips = new Map<string, string>();

  constructor(private readonly shelf: Shelf) {
    this.reload();
  }

  /** Oldest first. */
  get entries(): readonly Entry[] {
    return this.stored.entries;
  }

  /** When a wearable was armed and could see, by its own log, in Unix time. */
  get watched(): readonly Span[] {
    return this.stored.watched;
  }

  /** What cannot be read is never overwritten: a damaged diary is set aside, and a newer one left alone. */
  reload(): void {
    const text = this.shelf.read(diaryKey);
    if (text === undefined) return;
    const parsed = parseDiary(text);
    if (typeof parsed !== "string") this.adopt(parsed, text);
    else if (parsed === "newer") this.problem = "unreadable";
    else this.problem = this.setAside(text) ? "damaged" : "unreadable";
  }

  lastEventOf(logId: number): number {
    return this.stored.logs[logId]?.lastEvent ?? 0;
  }

  alarmOf(logId: number, number: number): Entry | undefined {
    return this.entries.findLast((entry) => entry.type === "alarm" && entry.logId === logId && entry.number === number);
  }

  /** Takes the next event of a log. The entry and the place in the log are saved in one write. */
  take(logId: number, event: LogEvent, receivedAt: number): void {
    const cursor = this.stored.logs[logId] ?? { lastEvent: 0, lastStart: 0 };
    this.stored.logs[logId] = cursor;
    cursor.lastEvent = event.kind === EventKind.gap ? Math.max(event.number, event.value) : event.number;

    // A gap may hide a start.
    if (event.kind === EventKind.started || event.kind === EventKind.gap) {
      cursor.lastStart = event.number;
      delete cursor.undated;
    }
    if (event.kind === EventKind.clockSet) this.dateEntries(logId, cursor, event);
    if (event.kind === EventKind.watched || event.kind === EventKind.fault) this.takeTimeWatched(cursor, event);
    if (event.kind === EventKind.judged) this.takeVerdict(logId, event);

    const entry = entryFrom(logId, event, receivedAt);
    if (entry) this.add(entry);

    const sequel = sequelFrom(event);
    const alarm = sequel && this.alarmOf(logId, event.value);
    if (alarm) Object.assign(alarm, sequel);
    this.save();
  }

  /** Has the log read again from its start. Entries that are here already stay as they are. */
  rewind(logId: number): void {
    this.stored.logs[logId] = { lastEvent: 0, lastStart: 0 };
    this.save();
  }

  amend(entry: Entry, change: Partial<Pick<Entry, "verdict" | "note" | "clip">>): void {
    // Not `entry` itself, which may date from before a reload.
    const current = this.find(entry);
    if (current) Object.assign(current, change, "verdict" in change && { isVerdictUnsent: true });
    this.save();
  }

  /** The wearable has this verdict. One that was given meanwhile is still to be sent. */
  noteSent(entry: Entry, verdict: Entry["verdict"]): void {
    const current = this.find(entry);
    if (current?.verdict === verdict) current.isVerdictUnsent = false;
    this.save();
  }

  keepClip(entry: Entry, bytes: Uint8Array): void {
    if (!decodeClip(bytes)) {
      this.amend(entry, { clip: "none" });
      return;
    }
    this.makeRoomForClip();
    this.unsavedClips.set(clipKey(entry), btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join("")));
    this.save();
  }

  /** As `entry.clip`, but a clip that is held only in memory counts as kept. */
  clipStateOf(entry: Entry): Entry["clip"] {
    return entry.clip === "waiting" && this.unsavedClips.has(clipKey(entry)) ? "kept" : entry.clip;
  }

  clipOf(entry: Entry): Clip | undefined {
    const text = this.unsavedClips.get(clipKey(entry)) ?? this.shelf.read(clipKey(entry));
    try {
      return decodeClip(Uint8Array.from(atob(text ?? ""), (c) => c.charCodeAt(0)));
    } catch {
      return undefined;
    }
  }

  private adopt(saved: StoredDiary, text: string): void {
    const base = this.hasUnsavedEntries ? parseDiary(this.savedText) : undefined;
    this.stored = typeof base === "object" ? merge(base, this.stored, saved) : saved;
    this.savedText = text;
    if (this.hasUnsavedEntries) this.save();
  }

  private setAside(text: string): boolean {
    for (let copy = 1; ; copy++) {
      const key = copy === 1 ? damagedKey : `${damagedKey}.${copy}`;
      const earlier = this.shelf.read(key);
      if (earlier === undefined || earlier === text) return this.shelf.write(key, text);
    }
  }

  private find(entry: Entry): Entry | undefined {
    return this.entries.findLast((other) => other.number === entry.number && idOf(other) === idOf(entry));
  }

  private add(entry: Entry): void {
    if (this.find(entry)) return;
    const { entries } = this.stored;
    entries.push(entry);
    if (!isSilent(entry)) return;
    const untouched = entries.filter(({ type, verdict, note }) => type === entry.type && !verdict && !note);
    if (untouched[0] && untouched.length > maxUntouchedOfSilentType) entries.splice(entries.indexOf(untouched[0]), 1);
  }

  private dateEntries(logId: number, cursor: Cursor, clockSet: LogEvent): void {
    for (const entry of this.entries) {
      const isOfThisStart = entry.logId === logId && entry.number > cursor.lastStart && entry.number < clockSet.number;
      if (isOfThisStart) entry.time ??= entry.deviceTime + clockSet.time - clockSet.value;
    }
    const start = clockSet.time - clockSet.value;
    const dated = (cursor.undated ?? []).map(([from, to]): Span => [start + from, start + to]);
    this.stored.watched = joined([...this.stored.watched, ...dated]);
    delete cursor.undated;
  }

  private takeTimeWatched(cursor: Cursor, { time, seconds, flags }: LogEvent): void {
    if (seconds === 0) return;
    const span: Span = [time - seconds, time];
    if (has(flags, EventFlag.unixTime)) this.stored.watched = joined([...this.stored.watched, span]);
    else cursor.undated = joined([...(cursor.undated ?? []), span]);
  }

  private takeVerdict(logId: number, { value, detail }: LogEvent): void {
    const entry = this.entries.findLast((one) => one.logId === logId && one.number === value);
    const verdict = verdicts[detail];
    if (entry && !entry.isVerdictUnsent && verdict !== undefined) entry.verdict = verdict;
  }

  private makeRoomForClip(): void {
    const kept = this.entries.filter((entry) => this.clipStateOf(entry) === "kept");
    const leastWanted = kept.find((entry) => entry.verdict === "false-alarm") ?? kept[0];
    if (!leastWanted || kept.length < maxClips) return;
    this.unsavedClips.delete(clipKey(leastWanted));
    this.amend(leastWanted, { clip: "none" });
    this.shelf.remove(clipKey(leastWanted));
  }

  private save(): void {
    if (this.problem === "unreadable") return;

    // Entries and notes go first, lest a clip take the last of their room.
    const isSaved = this.saveEntries() && this.saveClips();
    if (!isSaved) this.problem = "unsaved";
    else if (this.problem === "unsaved") this.problem = undefined;
  }

  private saveEntries(): boolean {
    const text = JSON.stringify(this.stored);
    this.hasUnsavedEntries = !this.shelf.write(diaryKey, text);
    if (!this.hasUnsavedEntries) this.savedText = text;
    return !this.hasUnsavedEntries;
  }

  private saveClips(): boolean {
    for (const [key, text] of this.unsavedClips) {
      const entry = this.entries.findLast((other) => clipKey(other) === key);
      if (entry && !this.shelf.write(key, text)) return false;
      this.unsavedClips.delete(key);
      if (entry) entry.clip = "kept";
      if (!this.saveEntries()) return false;
    }
    return true;
  }
}
