import * as v from "valibot";
import { entrySchema, unixTime } from "./entry";

// An older page would take the type `possible` of version 2 for damage, and drop the `watched` of version 3.
const version = 3;

const spansSchema = v.array(v.tuple([unixTime, unixTime]));
const cursorSchema = v.object({ lastEvent: v.number(), lastStart: v.number(), undated: v.optional(spansSchema) });

const diarySchema = v.object({
  version: v.pipe(
    v.picklist([1, 2, version]),
    v.transform(() => version),
  ),
  logs: v.record(v.string(), cursorSchema),
  entries: v.array(entrySchema),
  watched: v.optional(spansSchema, () => []),
});

/** How far a device's log has been read, the event at which that device last started, and what it has watched since with no clock. */
export type Cursor = v.InferOutput<typeof cursorSchema>;
export type StoredDiary = v.InferOutput<typeof diarySchema>;

export const emptyDiary = (): StoredDiary => ({ version, logs: {}, entries: [], watched: [] });

export function parseDiary(text: string): StoredDiary | "newer" | "damaged" {
  const json = v.safeParse(v.pipe(v.string(), v.parseJson(), v.looseObject({ version: v.number() })), text);
  if (!json.success) return "damaged";
  if (json.output.version > version) return "newer";
  const diary = v.safeParse(diarySchema, json.output);
  return diary.success ? diary.output : "damaged";
}
