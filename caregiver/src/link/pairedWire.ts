import { encodeCommand } from "../protocol/commands";
import type { Bytes } from "../protocol/cryptography";
import { protocolVersion } from "../protocol/names";
import type { Access } from "./access";
import type { Transport, TransportListener, Wire } from "./transport";

/** After this the wearable's stack has given up. */
const pairingSeconds = 30;

/** Protocol version 1. It opens with the first report, which a wearable sends only to a phone that has paired. */
export class PairedWire implements Wire {
  private readonly messages: Wire;
  private isOpen = false;
  private failsAt = Infinity;

  constructor(
    transport: Transport,
    private readonly access: Access,
    listener: TransportListener,
  ) {
    this.messages = transport({
      opened: () => this.pair(),
      received: (message) => {
        if (!this.isOpen) {
          this.isOpen = access.mayPair = true;
          access.trouble = undefined;
          listener.opened();
        }
        listener.received(message);
      },
      closed: () => listener.closed(),
    });
  }

  tick(): void {
    if (!this.isOpen && this.access.clock.seconds() >= this.failsAt) this.access.trouble = "not-paired";
  }

  write(message: Bytes): void {
    this.messages.write(message);
  }

  close(): void {
    if (!this.isOpen && !this.access.mayPair) this.access.trouble = "not-paired";
    this.messages.close();
  }

  // A write makes the phone ask for the passkey, and failed pairings can crash the wearable. Listening is harmless.
  private pair(): void {
    if (this.isOpen || !this.access.mayPair) return;
    this.access.mayPair = false;
    this.failsAt = this.access.clock.seconds() + pairingSeconds;
    this.messages.write(encodeCommand({ type: "hello", protocol: protocolVersion }));
  }
}
