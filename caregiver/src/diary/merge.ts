import { idOf, type Entry } from "./entry";
import { joined } from "./spans";
import type { StoredDiary } from "./storedDiary";

/** Takes what another tab has saved, and lays over it whatever this one has changed since `base`. */
export function merge(base: StoredDiary, ours: StoredDiary, theirs: StoredDiary): StoredDiary {
  const before = new Map(base.entries.map((entry) => [idOf(entry), entry]));
  const entries = new Map(theirs.entries.map((entry) => [idOf(entry), entry]));
  for (const entry of ours.entries) {
    const id = idOf(entry);
    const changes = changesTo(entry, before.get(id));
    if (Object.keys(changes).length > 0) entries.set(id, { ...(entries.get(id) ?? entry), ...changes });
  }

  const logs = { ...theirs.logs };
  for (const [logId, cursor] of Object.entries(ours.logs)) {
    const hasMoved = cursor.lastEvent !== base.logs[logId]?.lastEvent;
    if (hasMoved && cursor.lastEvent >= (logs[logId]?.lastEvent ?? 0)) logs[logId] = cursor;
  }
  return { ...theirs, logs, entries: [...entries.values()], watched: joined([...theirs.watched, ...ours.watched]) };
}

// Of an entry that is new here, the blank fields must not wipe what the other tab has said of it.
function changesTo(entry: Entry, before: Entry | undefined): Partial<Entry> {
  const isChanged = (field: string, value: unknown) =>
    before ? value !== before[field as keyof Entry] : Boolean(value) && value !== "waiting";
  return Object.fromEntries(Object.entries(entry).filter(([field, value]) => isChanged(field, value)));
}
