import { onsetOf, type Entry } from "../diary/entry";
import { localStamp } from "./localTime";

type Cell = string | number | boolean | null | undefined;

const stamp = (time: number | undefined, write: (time: number) => string) => (time === undefined ? "" : write(time));
const utcStamp = (time: number) => new Date(1000 * time).toISOString().replace(".000", "");

const columns: Record<string, (entry: Entry) => Cell> = {
  onset: (entry) => stamp(onsetOf(entry), localStamp),
  onsetUtc: (entry) => stamp(onsetOf(entry), utcStamp),
  type: (entry) => entry.type,
  durationSeconds: (entry) => entry.durationSeconds,
  alarmAfterSeconds: (entry) => (entry.type === "alarm" ? entry.leadSeconds : null),
  kind: (entry) => entry.kind,
  origin: (entry) => entry.origin,
  overFiveMinutes: (entry) => entry.isEscalated,
  acknowledgedOn: (entry) => entry.acknowledgedOn,
  received: (entry) => localStamp(entry.receivedAt),
  verdict: (entry) => entry.verdict,
  note: (entry) => entry.note,
};

// Without it, Excel reads UTF-8 as a local code page.
const byteOrderMark = "\uFEFF";

export function toCsv(entries: readonly Entry[]): string {
  const rows = [Object.keys(columns), ...entries.map((entry) => Object.values(columns).map((cell) => cell(entry)))];
  return byteOrderMark + rows.map((row) => `${row.map(toField).join(",")}\r\n`).join("");
}

// A spreadsheet runs a cell that starts like a formula. One set up for Spanish splits at semicolons and so misses
// the quotes, which lets a cell start after any semicolon, tab or line break of a note.
const formulaStart = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function toField(cell: Cell): string {
  const text = String(cell ?? "").replace(formulaStart, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
