import { EventFlag, EventKind, has, originOf, seizureKindOf } from "../protocol/names";
import type { LogEvent } from "../protocol/reports";
import type { Entry } from "./entry";

/** The entry that an event opens, if any. */
export function entryFrom(logId: number, event: LogEvent, receivedAt: number): Entry | undefined {
  const mark: Entry = {
    logId,
    number: event.number,
    deviceTime: event.time,
    type: "mark",
    time: has(event.flags, EventFlag.unixTime) ? event.time : null,
    receivedAt: Math.floor(receivedAt),
    leadSeconds: 0,
    durationSeconds: null,
    kind: "unknown",
    origin: null,
    isEscalated: false,
    acknowledgedOn: null,
    clip: "none",
    verdict: null,
    note: "",
  };
  switch (event.kind) {
    case EventKind.mark:
      return mark;
    case EventKind.alarm:
      return { ...mark, ...seizureIn(event), type: "alarm", leadSeconds: event.seconds, clip: "waiting" };
    case EventKind.discharge:
      return { ...mark, type: "discharge", kind: "spike-wave", durationSeconds: event.seconds };
    case EventKind.possible:
      return { ...mark, type: "possible", durationSeconds: event.seconds };
    default:
      return undefined;
  }
}

/** What an event adds to the alarm whose number is its `value`, if anything. */
export function sequelFrom(event: LogEvent): Partial<Entry> | undefined {
  switch (event.kind) {
    case EventKind.seizureEnded:
      return { ...seizureIn(event), durationSeconds: event.seconds };
    case EventKind.acknowledged:
      return { acknowledgedOn: event.detail === 0 ? "page" : "device" };
    case EventKind.escalated:
      return { isEscalated: true };
    default:
      return undefined;
  }
}

const seizureIn = (event: LogEvent) => ({ kind: seizureKindOf(event.detail), origin: originOf(event.origin) ?? null });
