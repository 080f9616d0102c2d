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
  isFull = false;

  read = (key: string) => this.texts.get(key);
  remove = (key: string) => void this.texts.delete(key);

  write(key: string, text: string): boolean {
    if (!this.isFull) this.texts.set(key, text);
    return !this.isFull;
  }
}

/** Lets every promise that can go on do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
