import * as v from "valibot";
import { codeOf, splitCode, type AccessKey } from "../protocol/accessKey";
import type { Shelf } from "../shelf";

const name = "key";

const schema = v.object({ version: v.literal(1), code: v.string(), offered: v.nullable(v.string()) });

/** The wearable's key, as this phone keeps it. */
export class Keyring {
  current: AccessKey | undefined;

  /** A new key that was sent to the wearable, which may have taken it although no answer came. */
  offered: AccessKey | undefined;

  /** The key will be gone when the page is closed. */
  isUnsaved = false;

  constructor(private readonly shelf: Shelf) {
    this.reload();
  }

  get keys(): AccessKey[] {
    return [this.current, this.offered].filter((key) => key !== undefined);
  }

  reload(): void {
    if (this.isUnsaved) return;
    const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), this.shelf.read(name));
    this.current = stored.success ? splitCode(stored.output.code) : undefined;
    this.offered = stored.success ? splitCode(stored.output.offered ?? "") : undefined;
  }

  keep(key: AccessKey): void {
    [this.current, this.offered] = [key, undefined];
    this.isUnsaved = !this.save(key, undefined);
  }

  /** False if it cannot be saved. It must not be sent then, or a reload would shut everyone out. */
  offer(key: AccessKey): boolean {
    if (!this.current || !this.save(this.current, key)) return false;
    [this.offered, this.isUnsaved] = [key, false];
    return true;
  }

  forget(): void {
    this.current = this.offered = undefined;
    this.isUnsaved = false;
    this.shelf.remove(name);
  }

  private save(current: AccessKey, offered: AccessKey | undefined): boolean {
    const stored = { version: 1, code: codeOf(current), offered: offered ? codeOf(offered) : null };
    return this.shelf.write(name, JSON.stringify(stored));
  }
}
