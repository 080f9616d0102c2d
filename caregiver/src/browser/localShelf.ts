import type { Shelf } from "../shelf";

/** The browser's local storage, which may be full or forbidden. */
export function localShelf(prefix: string): Shelf {
  return {
    read: (key) => attempt(() => localStorage.getItem(prefix + key)) ?? undefined,
    write: (key, text) =>
      attempt(() => {
        localStorage.setItem(prefix + key, text);
        return true;
      }) ?? false,
    remove: (key) => {
      attempt(() => localStorage.removeItem(prefix + key));
    },
  };
}

export const forgetfulShelf: Shelf = { read: () => undefined, write: () => false, remove: () => undefined };

export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
