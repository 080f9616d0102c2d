import type { Entry } from "../diary/entry";
import type { Clip } from "../protocol/clip";
import type { Period } from "./eventsFile";
import { localParts } from "./localTime";

const months = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const annotationBytes = 96;
// By this, `edgewave` knows not to filter the signal a second time.
const prefiltering = "HP:0.5Hz LP:17Hz EdgeWave 1";
const digitalMin = -32768;
const digitalMax = 32767;

export function periodOfClip(entry: Entry, clip: Clip): Period | undefined {
  if (entry.time === null) return undefined;
  return { startUnixSeconds: entry.time - clip.secondsBeforeAlarm, seconds: clip.records.length };
}

/** An alarm's clip as EDF+, with the estimated onset and the alarm as annotations. It names nobody. */
export function toEdf(entry: Entry, clip: Clip): Uint8Array<ArrayBuffer> {
  const ascii = (text: string) => [...new TextEncoder().encode(text)];
  const records = clip.records.flatMap((samples, second) => {
    const annotations = annotation(second, "") + (second === 0 ? annotationsOf(entry, clip) : "");
    return [...samples, ...ascii(annotations.padEnd(annotationBytes, "\0"))];
  });
  return Uint8Array.from([...ascii(headerOf(clip, periodOfClip(entry, clip))), ...records]);
}

const annotation = (second: number, text: string) => `+${second}\x14${text}\x14\0`;

function annotationsOf(entry: Entry, clip: Clip): string {
  const onset = clip.secondsBeforeAlarm - entry.leadSeconds;
  return (
    annotation(Math.max(0, onset), onset < 0 ? `Estimated onset ${-onset} s earlier` : "Estimated onset") +
    annotation(Math.min(clip.secondsBeforeAlarm, clip.records.length), "Alarm")
  );
}

const field = (value: string | number, width: number) => String(value).slice(0, width).padEnd(width);

function headerOf(clip: Clip, period: Period | undefined): string {
  const start = period && localParts(period.startUnixSeconds);
  const longDate = start ? [start.day, months[Number(start.month) - 1], start.year].join("-") : "X";
  const signals = clip.labels.length + 1;
  const each = (width: number, ofEeg: string | number, ofAnnotations: string | number) =>
    field(ofEeg, width).repeat(clip.labels.length) + field(ofAnnotations, width);

  return [
    field(0, 8),
    field("X X X X", 80),
    field(`Startdate ${longDate} X X EdgeWave`, 80),
    start ? `${start.day}.${start.month}.${start.year.slice(2)}` : "01.01.85",
    start ? `${start.hour}.${start.minute}.${start.second}` : "00.00.00",
    field(256 * (signals + 1), 8),
    field("EDF+C", 44),
    field(clip.records.length, 8),
    field(1, 8),
    field(signals, 4),
    ...[...clip.labels, "EDF Annotations"].map((label) => field(label, 16)),
    each(80, "", ""),
    each(8, "uV", ""),
    each(8, digitalMin * clip.microvoltsPerUnit, -1),
    each(8, digitalMax * clip.microvoltsPerUnit, 1),
    each(8, digitalMin, digitalMin),
    each(8, digitalMax, digitalMax),
    each(80, prefiltering, ""),
    each(8, clip.samplesPerSecond, annotationBytes / 2),
    each(32, "", ""),
  ].join("");
}
