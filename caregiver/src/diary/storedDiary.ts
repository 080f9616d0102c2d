import * as v from "valibot";
import { entrySchema } from "./entry";

// Version 2 adds the type `possible`, which an older page would take for damage. Version 1 is read as it is.
const version = 2;

const cursorSchema = v.object({ lastEvent: v.number(), lastStart: v.number() });

const diarySchema = v.object({
  version: v.pipe(
    v.picklist([1, version]),
    v.transform(() => version),
  ),
  logs: v.record(v.string(), cursorSchema),
  entries: v.array(entrySchema),
});

/** How far a device's log has been read, and the event at which that device last started. */
export type Cursor = v.InferOutput<typeof cursorSchema>;
export type StoredDiary = v.InferOutput<typeof diarySchema>;

export const emptyDiary = (): StoredDiary => ({ version, logs: {}, entries: [] });

export function parseDiary(text: string): StoredDiary | "newer" | "damaged" {
  const json = v.safeParse(v.pipe(v.string(), v.parseJson(), v.looseObject({ version: v.number() })), text);
  if (!json.success) return "damaged";
  if (json.output.version > version) return "newer";
  const diary = v.safeParse(diarySchema, json.output);
  return diary.success ? diary.output : "damaged";
}
