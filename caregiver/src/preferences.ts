import * as v from "valibot";
import type { Shelf } from "./shelf";

const key = "preferences";

const schema = v.object({
  version: v.literal(1),
  /** Null follows the phone. */
  language: v.nullable(v.string()),
  emergencyNumber: v.string(),
  carePlan: v.string(),
});

export type Preferences = v.InferOutput<typeof schema>;

export function loadPreferences(shelf: Shelf): Preferences {
  const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), shelf.read(key));
  return stored.success ? stored.output : { version: 1, language: null, emergencyNumber: "", carePlan: "" };
}

export function savePreferences(shelf: Shelf, preferences: Preferences): void {
  shelf.write(key, JSON.stringify(preferences));
}
