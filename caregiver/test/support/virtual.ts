import type { Clock } from "../../src/clock";
import type { Shelf } from "../../src/shelf";
import { night } from "./reports";

export class VirtualClock implements Clock {
  now = 0;
  seconds = () => this.now;
  unixSeconds = () => night + this.now;
}

export class MemoryShelf implements Shelf {
  readonly texts = new Map<string, string>();
  /** The longest text that fits. */
  room = Infinity;

  read = (key: string) => this.texts.get(key);
  remove = (key: string) => void this.texts.delete(key);

  write(key: string, text: string): boolean {
    if (text.length <= this.room) this.texts.set(key, text);
    return text.length <= this.room;
  }
}

/** Lets every promise that can go on do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
