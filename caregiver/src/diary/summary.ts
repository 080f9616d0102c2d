import type { Origin } from "../protocol/names";
import { needsReview, onsetOf, type Entry } from "./entry";
import type { Span } from "./spans";

/** Each bin of durations ends under one of these, and the last is open. */
const durationEdges = [15, 30, 60, 120, 300];

const mostCells = 63;
const week = 7;
const daySeconds = 86_400;

// Every time zone is a whole number of these from UTC.
const sliceSeconds = 900;

export interface Tally {
  seizures: number;
  /** Alarms and presses of the button that nobody has judged. */
  unjudged: number;
  possible: number;
  falseAlarms: number;
  discharges: number;
  watchedSeconds: number;
}

export type Place = Origin | "generalized" | "unknown";
export type Summary = ReturnType<typeof summarise>;

export const placeOf = ({ kind, origin }: Entry): Place =>
  kind === "generalized" || kind === "spike-wave" ? "generalized" : (origin ?? "unknown");

// Days are numbered as in UTC, where all are of one length, but go by the phone's own calendar.
const dayOfDate = (date: string) => Date.parse(date) / 1000 / daySeconds;
export const dateOfDay = (day: number): string => new Date(1000 * daySeconds * day).toISOString().slice(0, 10);

export function localTime(unixSeconds: number): { day: number; hour: number } {
  const date = new Date(1000 * unixSeconds);
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / 1000 / daySeconds;
  return { day, hour: date.getHours() };
}

/** A span of dates for the doctor, given as `2031-03-09`. The hub works out the same figures, and a shared sample holds the two together. */
export function summarise(entries: readonly Entry[], watched: readonly Span[], from: string, to: string) {
  const first = dayOfDate(from);
  const days = dayOfDate(to) - first + 1;
  const isWithin = ({ day }: { day: number }) => day >= first && day < first + days;
  const dated = entries
    .flatMap((entry) => {
      const onset = onsetOf(entry);
      return onset === undefined ? [] : [{ entry, onset, ...localTime(onset) }];
    })
    .filter(isWithin)
    .sort((a, b) => a.onset - b.onset);
  const slices = watched.flatMap(slicesOf).filter(isWithin);

  function tallyOf(holds: (time: { day: number; hour: number }) => boolean): Tally {
    const some = dated.filter(holds);
    const count = (test: (entry: Entry) => boolean) => some.filter(({ entry }) => test(entry)).length;
    return {
      seizures: count(isSeizure),
      unjudged: count(needsReview),
      possible: count(({ type, verdict }) => type === "possible" && !verdict),
      falseAlarms: count(({ type, verdict }) => type === "alarm" && verdict === "false-alarm"),
      discharges: count(({ type, verdict }) => type === "discharge" && verdict !== "false-alarm"),
      watchedSeconds: slices.filter(holds).reduce((sum, slice) => sum + slice.seconds, 0),
    };
  }

  const cellDays = days <= mostCells ? 1 : week * Math.ceil(days / week / mostCells);
  const seizures = dated.map(({ entry }) => entry).filter(isSeizure);
  const bins = seizures.flatMap(({ durationSeconds: seconds }) =>
    seconds === null ? [] : [durationEdges.filter((edge) => seconds >= edge).length],
  );
  const places = seizures.map(placeOf);
  return {
    from,
    to,
    days,
    total: tallyOf(() => true),
    calendar: Array.from({ length: Math.ceil(days / cellDays) }, (_, cell) => ({
      from: dateOfDay(first + cell * cellDays),
      days: Math.min(cellDays, days - cell * cellDays),
      tally: tallyOf(({ day }) => Math.floor((day - first) / cellDays) === cell),
    })),
    hours: Array.from({ length: 24 }, (_, index) => tallyOf(({ hour }) => hour === index)),
    durations: [...durationEdges, Infinity].map((_, bin) => bins.filter((other) => other === bin).length),
    origins: [...new Set(places)]
      .sort()
      .map((place): [Place, number] => [place, places.filter((other) => other === place).length])
      .sort((a, b) => b[1] - a[1]),
    undated: entries.filter((entry) => entry.time === null && (needsReview(entry) || isSeizure(entry))).length,
    listed: dated.filter(({ entry }) => isSeizure(entry) || needsReview(entry) || entry.note),
  };
}

const isSeizure = (entry: Entry) => entry.verdict === "seizure";

function slicesOf([from, to]: Span) {
  const slices = [];
  for (let at = from; at < to;) {
    const next = Math.min(to, at - (at % sliceSeconds) + sliceSeconds);
    slices.push({ ...localTime(at), seconds: next - at });
    at = next;
  }
  return slices;
}
