// The protocol's numbers by name; docs/protocol.md is the reference. A name's index is its number.

export const protocolVersion = 2;

export const gatt = {
  service: "ed9e0001-5e12-4a7e-b1c3-7a1e0a5d1299",
  reports: "ed9e0002-5e12-4a7e-b1c3-7a1e0a5d1299",
  commands: "ed9e0003-5e12-4a7e-b1c3-7a1e0a5d1299",
  deviceFrames: "ed9e0004-5e12-4a7e-b1c3-7a1e0a5d1299",
  clientFrames: "ed9e0005-5e12-4a7e-b1c3-7a1e0a5d1299",
} as const;

const deviceStates = ["warming-up", "ok", "warning", "alarm", "fault", "muted"] as const;
export type DeviceState = (typeof deviceStates)[number];

/** A state from a newer device must never pass for safety. */
export const stateOf = (code: number): DeviceState => deviceStates[code] ?? "fault";

const causes = [
  "none",
  "lead-off",
  "flat",
  "saturation",
  "mains",
  "dropped-frames",
  "chip",
  "test-signal",
  "known-answer",
  "too-slow",
  "low-battery",
  "storage",
  "restarted",
  "poor-contact",
] as const;
export type Cause = Exclude<(typeof causes)[number], "none"> | "unknown";

export function causeOf(code: number): Cause | undefined {
  const cause = causes[code] ?? "unknown";
  return cause === "none" ? undefined : cause;
}

export const seizureKinds = ["unknown", "focal", "generalized", "spike-wave"] as const;
export type SeizureKind = (typeof seizureKinds)[number];
export const seizureKindOf = (code: number): SeizureKind => seizureKinds[code] ?? "unknown";

/** By bit. */
export const origins = [
  "left-frontal",
  "right-frontal",
  "left-temporal",
  "right-temporal",
  "central",
  "parietal",
  "occipital",
] as const;
export type Origin = (typeof origins)[number];
export const originOf = (code: number): Origin | undefined => origins.find((_, bit) => code === 1 << bit);

/** By bit. */
export const optionalStages = ["codebook", "networks", "spike-wave"] as const;

/** By bit. */
export const modelKinds = ["spike-wave", "personal", "preictal", "detector"] as const;

export const namesOfBits = <Name>(names: readonly Name[], bits: number): Name[] =>
  names.filter((_, bit) => has(bits, 1 << bit));

export const has = (flags: number, flag: number): boolean => (flags & flag) !== 0;

export const StatusFlag = { muted: 1, seizure: 2, modelLost: 8 } as const;
export const AlertFlag = { escalated: 2, acknowledged: 4, test: 8, restarted: 16 } as const;
export const AccessFlag = { passkeyOn: 1 } as const;
export const EventFlag = { unixTime: 1 } as const;
export const noPreictalScore = 255;

export const EventKind = {
  gap: 0,
  started: 1,
  alarm: 2,
  seizureEnded: 3,
  acknowledged: 4,
  escalated: 5,
  discharge: 6,
  mark: 7,
  fault: 8,
  clockSet: 10,
  possible: 17,
  judged: 18,
  watched: 19,
} as const;

export const verdicts = [null, "seizure", "false-alarm"] as const;

const resultCodes = [
  "ok",
  "malformed",
  "unknown-command",
  "out-of-range",
  "stale",
  "busy",
  "not-found",
  "model-refused",
  "storage-failed",
] as const;

const modelProblems = [
  "model-refused",
  "not-a-model",
  "truncated",
  "damaged",
  "newer-version",
  "unknown-kind",
  "too-large",
  "malformed-model",
  "other-montage",
  "other-rate",
  "over-budget",
] as const;

/** How a command ended. Only after `no-answer` is it unknown whether anything changed. */
export type Outcome = (typeof resultCodes)[number] | (typeof modelProblems)[number] | "no-answer" | "key-unsaved";

export function outcomeOf(result: { code: number; detail: number }): Outcome {
  const code = resultCodes[result.code] ?? "malformed";
  return code === "model-refused" ? (modelProblems[result.detail] ?? code) : code;
}
