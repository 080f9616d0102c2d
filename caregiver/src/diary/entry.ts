import * as v from "valibot";
import { origins, seizureKinds } from "../protocol/names";

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

// Up to the year 2106, as far as the device counts.
export const unixTime = v.pipe(v.number(), v.minValue(-(2 ** 32)), v.maxValue(2 ** 33));

/** One line of the diary, as it is stored; docs/caregiver.md describes the fields. */
export const entrySchema = v.object({
  logId: count,
  number: count,
  deviceTime: count,
  type: v.picklist(["alarm", "mark", "discharge", "possible"]),
  time: v.nullable(unixTime),
  receivedAt: unixTime,
  leadSeconds: count,
  durationSeconds: v.nullable(count),
  kind: v.picklist(seizureKinds),
  origin: v.nullable(v.picklist(origins)),
  isEscalated: v.boolean(),
  acknowledgedOn: v.nullable(v.picklist(["page", "device"])),
  clip: v.picklist(["waiting", "kept", "none"]),
  verdict: v.nullable(v.picklist(["seizure", "false-alarm"])),
  isVerdictUnsent: v.optional(v.boolean()),
  note: v.string(),
});

export type Entry = v.InferOutput<typeof entrySchema>;

/** The device's time is part of it because a device whose flash has failed may use a number twice. */
export const idOf = (entry: Entry): string => `${entry.logId}-${entry.number}-${entry.deviceTime}`;

/** In Unix time; nothing if the device never learned the time before it was switched off. */
export const onsetOf = (entry: Entry): number | undefined =>
  entry.time === null ? undefined : entry.time - entry.leadSeconds;

/** What the device logs without a sound. These come by the dozen, so nobody is asked about each. */
export const silentTypes = ["possible", "discharge"] as const;
export type SilentType = (typeof silentTypes)[number];

export const isSilent = (entry: Entry): boolean => silentTypes.some((type) => type === entry.type);

export const needsReview = (entry: Entry): boolean => !isSilent(entry) && entry.verdict === null;

export function tallySince(
  entries: readonly Entry[],
  wanted: SilentType,
  unixSeconds: number,
): { count: number; seconds: number } {
  const counted = entries.filter(
    ({ type, verdict, time }) => type === wanted && verdict !== "false-alarm" && time !== null && time >= unixSeconds,
  );
  return { count: counted.length, seconds: counted.reduce((sum, entry) => sum + (entry.durationSeconds ?? 0), 0) };
}
