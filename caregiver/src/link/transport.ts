export interface TransportListener {
  /** Commands can be written from now on. */
  opened(): void;
  received(message: Uint8Array): void;
  /** The attempt failed, or the open link dropped. */
  closed(): void;
}

export interface Wire {
  /** May lose the message: the protocol repeats whatever matters. */
  write(message: Uint8Array<ArrayBuffer>): void;
  /** Also abandons an attempt that has not opened yet. */
  close(): void;
}

/** Makes one attempt to reach the device, and calls the listener only after it has returned. */
export type Transport = (listener: TransportListener) => Wire;
