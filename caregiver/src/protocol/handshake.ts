import type { AccessKey } from "./accessKey";
import { areEqual, ascii, type Bytes, type Cryptography } from "./cryptography";
import { FrameStream, tagBytes } from "./frameStream";

const Kind = { knock: 0x00, challenge: 0x20, answer: 0x40 } as const;
const kindMask = 0xe0;
const numberMask = 0x1f;
const nonceAt = 2;
const checkAt = 18;
const minFrameBytes = 20;
const maxFrameBytes = 244;
const clientNonceBytes = 10;

/** Asks for a challenge. */
export const knock = (): Bytes => Uint8Array.of(Kind.knock);

export const isChallenge = (frame: Uint8Array): boolean =>
  frame.length >= minFrameBytes && ((frame[0] ?? 0) & kindMask) === Kind.challenge;

/** Nothing proves a challenge, so this only tells which key to try. */
export const namesKey = (challenge: Uint8Array, key: AccessKey): boolean =>
  areEqual(challenge.subarray(checkAt, minFrameBytes), key.check);

export interface Session {
  answer: Bytes;
  commands: FrameStream;
  /** The wearable has proved the key once this has accepted a frame. */
  reports: FrameStream;
}

export async function answerChallenge(
  challenge: Uint8Array,
  key: AccessKey,
  cryptography: Cryptography,
): Promise<Session> {
  const number = (challenge[0] ?? 0) & numberMask;
  const frameBytes = Math.min(challenge.length, maxFrameBytes);
  const start = [Kind.answer | number, frameBytes, ...cryptography.random(clientNonceBytes)];

  // NIST SP 800-108 in counter mode, for 768 bits.
  const fixed = [...ascii("EdgeWave link 2"), 0, ...challenge.subarray(nonceAt, checkAt), ...start, 0, 0, 3, 0];
  const derive = (block: number) => cryptography.hmacSha256(key.secret, Uint8Array.of(0, 0, 0, block, ...fixed));
  return {
    answer: Uint8Array.of(...start, ...(await derive(1)).subarray(0, tagBytes)),
    commands: new FrameStream(await derive(2), number, frameBytes, cryptography),
    reports: new FrameStream(await derive(3), number, frameBytes, cryptography),
  };
}
