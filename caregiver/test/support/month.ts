import { Diary } from "../../src/diary/diary";
import { EventKind } from "../../src/protocol/names";
import { decodeReport, type LogEvent } from "../../src/protocol/reports";
import { event, logId } from "./reports";
import { sample } from "./samples";
import { MemoryShelf } from "./virtual";

export const zoneOfMonth = "America/New_York";

/** The hub's made-up March, as a phone would have had it from the wearable. */
export function busyMonth() {
  const lines = (name: string) =>
    sample(`hub/month/${name}.jsonl`)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const kinds: Record<string, number> = { ...EventKind, "seizure-ended": EventKind.seizureEnded };
  const shelf = new MemoryShelf();
  const diary = new Diary(shelf);
  for (const { event: fields } of lines("diary")) {
    diary.take(logId, decodeReport(event({ ...fields, kind: kinds[fields.kind] })) as LogEvent, fields.time);
  }
  for (const { alarm, note } of lines("verdicts")) diary.amend(diary.alarmOf(logId, alarm)!, { note });
  return { diary, text: shelf.read("diary")! };
}
