export interface TransportListener {
  /** Commands can be written from now on. */
  opened(): void;
  received(message: Uint8Array): void;
  /** The attempt failed, or the open link dropped. It may be that the device lacks what was asked for. */
  closed(isServiceLacking?: boolean): void;
}

export interface Wire {
  /** May lose the message: the protocol repeats whatever matters. */
  write(message: Uint8Array<ArrayBuffer>): void;
  /** Also abandons an attempt that has not opened yet. */
  close(): void;
  /** Called a few times a second. */
  tick?(): void;
}

/** Makes one attempt to reach the device, and calls the listener only after it has returned. */
export type Transport = (listener: TransportListener) => Wire;

/** The ways to one wearable: the frames of protocol version 2, and the messages of version 1. */
export interface Radio {
  frames: Transport;
  passkey?: Transport;
}
