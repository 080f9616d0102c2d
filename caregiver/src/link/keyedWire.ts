import type { AccessKey } from "../protocol/accessKey";
import { areEqual, type Bytes } from "../protocol/cryptography";
import { answerChallenge, isChallenge, knock, namesKey, type Session } from "../protocol/handshake";
import type { Access } from "./access";
import { resendSeconds } from "./connection";
import type { Transport, TransportListener, Wire } from "./transport";

const handshakeSeconds = 8;

/** Messages over the frames of protocol version 2. It opens only once the wearable has proved the key. */
export class KeyedWire implements Wire {
  private readonly frames: Wire;
  private attempt: { challenge: Uint8Array; key: AccessKey; session: Session } | undefined;
  private isOpen = false;
  private isClosed = false;
  private knockAt = Infinity;
  private giveUpAt = Infinity;

  // The cryptography is asynchronous, and frames must keep their order.
  private lastStep = Promise.resolve();

  constructor(
    transport: Transport,
    private readonly access: Access,
    private readonly listener: TransportListener,
  ) {
    this.frames = transport({
      opened: () => {
        this.knockAt = access.clock.seconds();
        this.giveUpAt = this.knockAt + handshakeSeconds;
        this.tick();
      },
      received: (frame) => this.inTurn(() => this.receive(frame)),
      closed: (isServiceLacking) => {
        if (isServiceLacking) access.trouble = "no-key-service";
        this.inTurn(() => listener.closed());
      },
    });
  }

  tick(): void {
    const now = this.access.clock.seconds();
    if (this.isOpen || now < this.knockAt) return;
    this.knockAt = now + resendSeconds;
    if (now < this.giveUpAt) this.frames.write(knock());
    else this.listener.closed();
  }

  write(message: Bytes): void {
    this.inTurn(async () => {
      for (const frame of (await this.attempt?.session.commands.seal(message)) ?? []) this.send(frame);
    });
  }

  close(): void {
    this.isClosed = true;
    this.frames.close();
  }

  private inTurn(step: () => Promise<void> | void): void {
    const next = this.lastStep.then(() => (this.isClosed ? undefined : step()));

    // What one step throws must not stop the heartbeats behind it.
    this.lastStep = next.catch(console.error);
  }

  private send(frame: Bytes): void {
    if (!this.isClosed) this.frames.write(frame);
  }

  private async receive(frame: Uint8Array): Promise<void> {
    if (!this.isOpen && isChallenge(frame)) return this.answer(frame);
    if (!this.attempt) return;
    const { key, session } = this.attempt;
    const message = await session.reports.open(frame);
    if (!this.isOpen && session.reports.hasBegun) {
      this.isOpen = true;
      this.access.proved(key);
      this.listener.opened();
    }
    if (message) this.listener.received(message);
  }

  private async answer(challenge: Uint8Array): Promise<void> {
    const key = this.access.keyring.keys.find((each) => namesKey(challenge, each));
    this.access.trouble = key ? undefined : "other-key";
    if (!key) {
      // Dialling again at once would not help, and each connection costs the wearable memory.
      this.giveUpAt = this.knockAt = Infinity;
      return;
    }

    // The same challenge gets the same answer, since the first may be on its way.
    if (!this.attempt || !areEqual(challenge, this.attempt.challenge)) {
      this.attempt = { challenge, key, session: await answerChallenge(challenge, key, this.access.cryptography) };
    }
    this.send(this.attempt.session.answer);
  }
}
