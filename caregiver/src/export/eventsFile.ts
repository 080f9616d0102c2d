import { onsetOf, type Entry } from "../diary/entry";
import type { SeizureKind } from "../protocol/names";
import { localStamp } from "./localTime";

/** The stretch of time that an events file describes. */
export interface Period {
  startUnixSeconds: number;
  seconds: number;
}

const heading = ["onset", "duration", "eventType", "confidence", "channels", "dateTime", "recordingDuration"];

const eventTypes: Record<SeizureKind, string> = {
  unknown: "sz",
  focal: "sz_foc",
  generalized: "sz_gen",
  "spike-wave": "sz_gen_nm",
};

/** An alarm counts unless the caregiver denies it; anything else only if the caregiver confirms it. */
const countsAsSeizure = ({ type, verdict }: Entry) => verdict === "seizure" || (type === "alarm" && !verdict);

const typeInDiary = (entry: Entry): string | undefined => (countsAsSeizure(entry) ? eventTypes[entry.kind] : undefined);

/** A model is trained on clips, and must not learn as a seizure what nobody has judged. */
export const typeInClip = ({ type, verdict, kind }: Entry): string =>
  verdict === "seizure" ? eventTypes[kind] : verdict ? "false_alarm" : `unjudged_${type}`;

/** From the midnight before the first entry until now. */
export function periodOfDiary(entries: readonly Entry[], now: number): Period {
  const onsets = entries.map((entry) => onsetOf(entry) ?? entry.receivedAt);
  const startUnixSeconds = new Date(1000 * Math.min(now, ...onsets)).setHours(0, 0, 0, 0) / 1000;
  const ends = entries.map((entry) => (onsetOf(entry) ?? entry.receivedAt) + durationOf(entry));
  return { startUnixSeconds, seconds: Math.ceil(Math.max(now, ...ends)) - startUnixSeconds };
}

/** The seizures that fall in a period, cut to it, in SzCORE's layout. */
export function toEventsFile(entries: readonly Entry[], period: Period, typeOf = typeInDiary): string {
  const seizures = entries
    .flatMap((entry) => {
      const onset = onsetOf(entry);
      const type = typeOf(entry);
      if (onset === undefined || type === undefined) return [];
      const start = Math.max(0, onset - period.startUnixSeconds);
      const end = Math.min(period.seconds, onset + durationOf(entry) - period.startUnixSeconds);
      return end > start ? [{ start, end, type }] : [];
    })
    .sort((a, b) => a.start - b.start);

  const events = seizures.length > 0 ? seizures : [{ start: 0, end: period.seconds, type: "bckg" }];
  const everyRow = ["n/a", "n/a", localStamp(period.startUnixSeconds), period.seconds.toFixed(2)];
  const rows = events.map(({ start, end, type }) => [start.toFixed(2), (end - start).toFixed(2), type, ...everyRow]);
  return [heading, ...rows].map((row) => `${row.join("\t")}\n`).join("");
}

// With no end on record, it lasted at least until the alarm. Scoring ignores an event of no length.
const durationOf = (entry: Entry) => Math.max(1, entry.durationSeconds ?? entry.leadSeconds);
