import { areEqual, ascii, type Bytes, type Cryptography } from "./cryptography";

export const keyBytes = 16;
const checkBytes = 2;

/** What comes before the code in a label's link. A browser sends no host the part after `#`. */
export const linkMark = "#key=";

/** The key that a wearable shares with its caregivers. */
export interface AccessKey {
  secret: Bytes;
  /** Public: it gives away a mistyped code, and a wearable that has another key. */
  check: Bytes;
}

export async function keyFrom(secret: Bytes, cryptography: Cryptography): Promise<AccessKey> {
  return { secret, check: (await cryptography.hmacSha256(secret, ascii("EdgeWave key check"))).slice(0, checkBytes) };
}

export function codeOf({ secret, check }: AccessKey): string {
  const digits = [...secret, ...check].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.toUpperCase().replace(/.{4}(?!$)/g, "$&-");
}

/** Takes a code or a label's link apart, and trusts its check. */
export function splitCode(text: string): AccessKey | undefined {
  const code = text.split(linkMark).at(-1) ?? "";
  const digits = code.toUpperCase().replace(/[-\s]/g, "").replace(/O/g, "0").replace(/[IL]/g, "1");
  if (!/^[0-9A-F]*$/.test(digits) || digits.length !== 2 * (keyBytes + checkBytes)) return undefined;
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  return { secret: bytes.slice(0, keyBytes), check: bytes.slice(keyBytes) };
}

export type CodeProblem = "not-a-code" | "mistyped";

export async function parseCode(text: string, cryptography: Cryptography): Promise<AccessKey | CodeProblem> {
  const key = splitCode(text);
  if (!key) return "not-a-code";
  return areEqual(key.check, (await keyFrom(key.secret, cryptography)).check) ? key : "mistyped";
}
