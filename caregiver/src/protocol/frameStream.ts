import { areEqual, type Bytes, type Cryptography } from "./cryptography";

export const tagBytes = 8;

const Header = { sealed: 0x80, notFirst: 0x40, notLast: 0x20 } as const;
const payloadAt = 2;
const overhead = payloadAt + tagBytes;
const maxMessageBytes = 255;
const cipherKeyBytes = 16;
const blockBytes = 16;
const ciphertextAt = 6;
const paddingBytes = 32;

/** One direction of a session: messages as sealed frames. Each call must have ended before the next begins. */
export class FrameStream {
  private readonly cipherKey: Bytes;
  private readonly tagKey: Bytes;
  private counter = 0;
  private begun: Bytes | undefined;

  constructor(
    keys: Bytes,
    private readonly number: number,
    private readonly frameBytes: number,
    private readonly cryptography: Cryptography,
  ) {
    this.cipherKey = keys.slice(0, cipherKeyBytes);
    this.tagKey = keys.slice(cipherKeyBytes);
  }

  /** Whether any frame has been sealed, or has been accepted. */
  get hasBegun(): boolean {
    return this.counter > 0;
  }

  async seal(message: Bytes): Promise<Bytes[]> {
    const frames: Bytes[] = [];
    const room = this.frameBytes - overhead;
    for (let start = 0; start < message.length; start += room) {
      const counter = this.counter++;
      const place = (start > 0 ? Header.notFirst : 0) | (start + room < message.length ? Header.notLast : 0);
      const header = Header.sealed | place | this.number;
      const ciphertext = await this.crypt(counter, message.slice(start, start + room));
      frames.push(Uint8Array.of(header, counter, ...ciphertext, ...(await this.tag(counter, header, ciphertext))));
    }
    return frames;
  }

  /** The message that this frame completes, if any. One that is not authentic, or not the newest, changes nothing. */
  async open(frame: Uint8Array): Promise<Bytes | undefined> {
    const [header = 0, lowByte = 0] = frame;
    if (!(header & Header.sealed) || frame.length <= overhead || frame.length > overhead + maxMessageBytes) return;
    const skipped = (lowByte - this.counter) & 0xff;
    const counter = this.counter + skipped;
    const ciphertext = frame.slice(payloadAt, -tagBytes);
    if (!areEqual(await this.tag(counter, header, ciphertext), frame.subarray(-tagBytes))) return;

    this.counter = counter + 1;
    const before = header & Header.notFirst ? (skipped === 0 ? this.begun : undefined) : new Uint8Array();
    const fits = before && before.length + ciphertext.length <= maxMessageBytes;
    const message = fits ? Uint8Array.of(...before, ...(await this.crypt(counter, ciphertext))) : undefined;
    const isLast = !(header & Header.notLast);
    this.begun = isLast ? undefined : message;
    return isLast ? message : undefined;
  }

  private crypt(counter: number, text: Bytes): Promise<Bytes> {
    return this.cryptography.aesCtr(this.cipherKey, startingWith(counter, blockBytes), text);
  }

  private async tag(counter: number, header: number, ciphertext: Bytes): Promise<Bytes> {
    const input = startingWith(counter, Math.ceil((ciphertextAt + ciphertext.length) / paddingBytes) * paddingBytes);
    input.set([ciphertext.length, header], ciphertextAt - 2);
    input.set(ciphertext, ciphertextAt);
    return (await this.cryptography.hmacSha256(this.tagKey, input)).slice(0, tagBytes);
  }
}

function startingWith(counter: number, length: number): Bytes {
  const bytes = new Uint8Array(length);
  bytes.set([counter, counter >>> 8, counter >>> 16, counter >>> 24]);
  return bytes;
}
