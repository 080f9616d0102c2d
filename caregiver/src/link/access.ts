import type { Clock } from "../clock";
import { keyBytes, keyFrom, type AccessKey } from "../protocol/accessKey";
import type { Request } from "../protocol/commands";
import { areEqual, type Cryptography } from "../protocol/cryptography";
import type { Outcome } from "../protocol/names";
import { KeyedWire } from "./keyedWire";
import type { Keyring } from "./keyring";
import { PairedWire } from "./pairedWire";
import type { Radio, Transport } from "./transport";

/** Why a wearable that is in reach does not let this phone in. */
export type AccessTrouble = "other-key" | "no-key-service" | "not-paired";

/** Gets this phone into the wearable: by the key, or with none by the passkey. */
export class Access {
  trouble: AccessTrouble | undefined;

  /** False from the start of a pairing until it has succeeded, or someone has asked for another. */
  mayPair = true;

  constructor(
    public radio: Radio,
    readonly keyring: Keyring,
    readonly clock: Clock,
    readonly cryptography: Cryptography,
  ) {}

  /** A phone that has a key never falls back to the passkey, behind which anything could pose as the wearable. */
  readonly transport: Transport = (listener) =>
    this.radio.passkey && !this.keyring.current
      ? new PairedWire(this.radio.passkey, this, listener)
      : new KeyedWire(this.radio.frames, this, listener);

  /** For a tap, after the link has been hung up. */
  startAfresh(): void {
    this.trouble = undefined;
    this.mayPair = true;
  }

  proved(key: AccessKey): void {
    this.trouble = undefined;
    if (this.keyring.offered && areEqual(key.secret, this.keyring.offered.secret)) this.keyring.keep(key);
  }

  /** An offer whose fate is unknown is repeated, so that the wearable never has a key that the phone has dropped. */
  async changeKey(request: (request: Request) => Promise<Outcome>): Promise<Outcome> {
    const key = this.keyring.offered ?? (await this.drawKey());
    if (!this.keyring.offer(key)) return "key-unsaved";
    const outcome = await request({ type: "setKey", key: key.secret });
    if (outcome === "ok") this.keyring.keep(key);
    return outcome;
  }

  // A challenge must tell the new key from the old.
  private async drawKey(): Promise<AccessKey> {
    const key = await keyFrom(this.cryptography.random(keyBytes), this.cryptography);
    return this.keyring.keys.some(({ check }) => areEqual(check, key.check)) ? this.drawKey() : key;
  }
}
