import assert from "node:assert/strict";
import { test } from "node:test";
import type { Entry } from "../../src/diary/entry";
import { toCsv } from "../../src/export/csv";
import { periodOfClip, toEdf } from "../../src/export/edf";
import { periodOfDiary, toEventsFile, typeInClip } from "../../src/export/eventsFile";
import { decodeClip } from "../../src/protocol/clip";
import { clip, night } from "../support/reports";
import { sample } from "../support/samples";

process.env.TZ = "America/Lima";

const entries: Entry[] = JSON.parse(sample("diary/version-1.json")).entries;
const seizure = entries[1];
const rowsOf = (text: string) => text.trimEnd().split(/\r?\n/).slice(1);
const noteField = (note: string) => toCsv([{ ...seizure, note }]).replace(/^.*?,seizure,|\r\n$/gs, "");

test("the CSV has a row an entry, in local time and in UTC", () => {
  assert.deepEqual(rowsOf(toCsv(entries)).slice(0, 2), [
    ",,mark,,,unknown,,false,,2031-03-08 21:40:00,,",
    "2031-03-08 21:40:58,2031-03-09T02:40:58Z,alarm,74,9,focal,left-temporal,false,page,2031-03-08 21:41:07," +
      'seizure,"Se mordió la lengua, ""leve"""',
  ]);
});

for (const [note, field] of [
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["  =1+1", "'  =1+1"],
  ["a;=1+1", `"a;'=1+1"`],
  ["a\n=1+1", `"a\n'=1+1"`],
  ["<script>", "<script>"],
  ["1+1=2", "1+1=2"],
]) {
  test(`the note ${JSON.stringify(note)} stays text in the CSV`, () => assert.equal(noteField(note), field));
}

test("the events file holds seizures only, counted from the first midnight", () => {
  assert.deepEqual(rowsOf(toEventsFile(entries, periodOfDiary(entries, night + 7200))), [
    "78058.00\t74.00\tsz_foc\tn/a\tn/a\t2031-03-08 00:00:00\t85267.00",
  ]);
});

test("a clip's events file is cut to the clip, and calls it a seizure only once someone has", () => {
  const period = periodOfClip(seizure, decodeClip(clip(5))!)!;
  assert.match(toEventsFile([seizure], period, typeInClip), /\n0.00\t5.00\tsz_foc\t.*2031-03-08 21:41:05\t5.00\n$/);
  assert.match(toEventsFile([{ ...seizure, verdict: "false-alarm" }], period, typeInClip), /\tfalse_alarm\t/);
  assert.match(toEventsFile([{ ...seizure, verdict: null }], period, typeInClip), /\tunjudged_alarm\t/);
});

test("the EDF drops an unfinished second, and is dated and annotated", () => {
  const edf = Buffer.from(toEdf(seizure, decodeClip(clip(5).subarray(0, -1))!)).toString("latin1");
  assert.equal(edf.length, 4 * 256 + 4 * (200 + 96));
  assert.equal(edf.slice(168, 197), "08.03.3121.41.051024    EDF+C");
  assert.ok(edf.includes("+0\x14Estimated onset 7 s earlier\x14\0+2\x14Alarm\x14\0"));
});

test("an undated alarm's EDF says that its date is unknown", () => {
  const edf = Buffer.from(toEdf({ ...seizure, time: null }, decodeClip(clip(1))!)).toString("latin1");
  assert.match(edf, /Startdate X X X EdgeWave +01\.01\.8500\.00\.00/);
});
