import assert from "node:assert/strict";
import { test } from "node:test";
import { summarise, type Tally } from "../../src/diary/summary";
import { busyMonth, zoneOfMonth } from "../support/month";
import { sample } from "../support/samples";

process.env.TZ = zoneOfMonth;

const { entries, watched } = busyMonth().diary;

test("the figures are those counted second by second, as the hub's are", () => {
  const summary = summarise(entries, watched, "2031-03-01", "2031-03-31");
  const numbers = (tally: Tally) => Object.values(tally);
  assert.deepEqual(JSON.parse(sample("hub/month/figures.json")), {
    total: numbers(summary.total),
    days: summary.calendar.map((cell) => numbers(cell.tally)),
    hours: summary.hours.map(numbers),
    durations: summary.durations,
    origins: Object.fromEntries(summary.origins),
  });
});

test("ten years take no more boxes than two months, and lose no seizure", () => {
  const { calendar } = summarise(entries, watched, "2025-01-01", "2034-12-31");
  assert.ok(calendar.length <= 63);
  assert.equal(
    calendar.reduce((sum, cell) => sum + cell.tally.seizures, 0),
    entries.filter((entry) => entry.verdict === "seizure").length,
  );
});
