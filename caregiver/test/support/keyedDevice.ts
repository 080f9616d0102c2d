import { splitCode, type AccessKey } from "../../src/protocol/accessKey";
import { areEqual } from "../../src/protocol/cryptography";
import { answerChallenge, type Session } from "../../src/protocol/handshake";
import { quickCryptography } from "./quickCryptography";
import { sample } from "./samples";

export const labelCode: string = JSON.parse(sample("protocol/vectors-2.json")).code;
export const labelKey = splitCode(labelCode) as AccessKey;

const cryptography = quickCryptography();

/** A scripted device's half of one connection under protocol version 2, at the default MTU. */
export class KeyedDevice {
  private readonly challenge: Uint8Array;
  private session: Session | undefined;
  private lastStep = Promise.resolve();

  /** An impostor knows the key's check, which is public, and takes any answer. */
  constructor(
    private readonly key: AccessKey,
    private readonly notify: (frame: Uint8Array) => void,
    private readonly obey: (command: Uint8Array) => void,
    private readonly isImpostor = false,
  ) {
    this.challenge = Uint8Array.of(0x27, 2, ...cryptography.random(16), ...key.check);
  }

  take(frame: Uint8Array): void {
    this.lastStep = this.lastStep.then(async () => {
      if (frame[0] === 0) return this.notify(this.challenge);
      if (frame[0] === 0x47) return this.accept(frame);
      const command = await this.session?.commands.open(frame);
      if (command) this.obey(command);
    });
  }

  send(report: Uint8Array): void {
    this.lastStep = this.lastStep.then(async () => {
      for (const frame of (await this.session?.reports.seal(Uint8Array.from(report))) ?? []) this.notify(frame);
    });
  }

  private async accept(answer: Uint8Array): Promise<void> {
    const key = this.isImpostor ? { ...this.key, secret: new Uint8Array(16) } : this.key;
    const random = () => Uint8Array.from(answer.subarray(2, 12));
    const session = await answerChallenge(this.challenge, key, { ...cryptography, random });
    if (this.isImpostor || areEqual(session.answer, answer)) this.session ??= session;
  }
}
