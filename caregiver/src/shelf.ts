/** Where the page keeps text between visits. */
export interface Shelf {
  read(key: string): string | undefined;
  /** Replaces the text whole, or gives false and leaves it. */
  write(key: string, text: string): boolean;
  remove(key: string): void;
}
