import assert from "node:assert/strict";
import { test } from "node:test";
import { Diary, maxClips, maxUntouchedOfSilentType } from "../../src/diary/diary";
import { needsReview, onsetOf, tallySince } from "../../src/diary/entry";
import { loadPreferences } from "../../src/preferences";
import { EventKind } from "../../src/protocol/names";
import { decodeReport, type LogEvent } from "../../src/protocol/reports";
import { chooseLanguage } from "../../src/wording/languages";
import { clip, event, logId, night } from "../support/reports";
import { sample } from "../support/samples";
import { MemoryShelf } from "../support/virtual";

const frozen = sample("diary/version-1.json");

function open(text?: string) {
  const shelf = new MemoryShelf();
  if (text !== undefined) shelf.write("diary", text);
  const diary = new Diary(shelf);
  const log = (...events: Partial<LogEvent>[]) => {
    for (const fields of events) {
      diary.take(logId, decodeReport(event({ number: diary.lastEventOf(logId) + 1, ...fields })) as LogEvent, night);
    }
  };
  return { shelf, diary, log };
}

const asVersion3 = (text: string) => ({ watched: [], ...JSON.parse(text), version: 3 });

test("a diary of version 1 opens, and is saved whole as version 3", () => {
  const { shelf, diary } = open(frozen);
  assert.equal(diary.alarmOf(logId, 4)?.note, 'Se mordió la lengua, "leve"');
  assert.equal(diary.lastEventOf(logId), 9);
  diary.amend(diary.entries[0], {});
  assert.deepEqual(JSON.parse(shelf.read("diary")!), asVersion3(frozen));
});

for (const version of [2, 3]) {
  test(`a diary of version ${version} opens, and is saved whole`, () => {
    const text = sample(`diary/version-${version}.json`);
    const { shelf, diary } = open(text);
    assert.equal(diary.entries.at(-1)?.type, "possible");
    diary.amend(diary.entries[0], {});
    assert.deepEqual(JSON.parse(shelf.read("diary")!), asVersion3(text));
  });
}

test("time watched with no clock is dated when the clock is set, but not across a restart, and never counts twice", () => {
  const { diary, log } = open();
  const events = [
    { kind: EventKind.watched, flags: 0, time: 900, seconds: 800 },
    { kind: EventKind.started, flags: 0, time: 0 },
    { kind: EventKind.watched, flags: 0, time: 1830, seconds: 1800 },
    { kind: EventKind.clockSet, time: night, value: 2000 },
    { kind: EventKind.fault, time: night + 30, seconds: 200, detail: 1 },
  ];
  log(...events);
  diary.rewind(logId);
  log(...events);
  assert.deepEqual(diary.watched, [[night - 1970, night + 30]]);
});

test("the other caregiver's verdict is taken, unless this phone's own is still on its way", () => {
  const { diary, log } = open();
  log({ kind: EventKind.alarm }, { kind: EventKind.judged, value: 1, detail: 2 });
  assert.equal(diary.entries[0].verdict, "false-alarm");
  diary.amend(diary.entries[0], { verdict: "seizure" });
  log({ kind: EventKind.judged, value: 1, detail: 0 });
  assert.equal(diary.entries[0].verdict, "seizure");
});

test("a possible seizure is kept and counted, and asks nobody for a review", () => {
  const { diary, log } = open();
  log({ kind: EventKind.possible, time: night, seconds: 7 });
  const [entry] = diary.entries;
  assert.deepEqual([entry.type, onsetOf(entry), needsReview(entry)], ["possible", night, false]);
  assert.deepEqual(tallySince(diary.entries, "possible", night), { count: 1, seconds: 7 });
});

test("preferences of version 1 open, and damaged ones fall back", () => {
  const shelf = new MemoryShelf();
  shelf.write("preferences", sample("diary/preferences-version-1.json"));
  assert.equal(loadPreferences(shelf).emergencyNumber, "112");
  shelf.write("preferences", "{");
  assert.equal(loadPreferences(shelf).language, null);
});

test("the language is the one chosen, or else the phone's, or else English", () => {
  assert.equal(chooseLanguage(null, ["qu-PE", "es-PE", "en"]).locale, "es-PE");
  assert.equal(chooseLanguage("en", ["es-PE"]).code, "en");
  assert.equal(chooseLanguage("constructor", ["sw-KE"]).code, "en");
});

test("a damaged diary is set aside and not lost", () => {
  for (const damaged of ["", "null", "[]", frozen.slice(0, 300), frozen.replace('"time":null', '"time":1e99')]) {
    const { shelf, diary, log } = open(damaged);
    log({ kind: EventKind.mark });
    assert.deepEqual([diary.problem, diary.entries.length, shelf.read("diary.damaged")], ["damaged", 1, damaged]);
  }
});

test("each damaged diary is set aside once, beside the earlier ones", () => {
  const shelf = new MemoryShelf();
  for (const damaged of ["first", "first", "second", "second"]) {
    shelf.write("diary", damaged);
    assert.equal(new Diary(shelf).problem, "damaged");
  }
  assert.deepEqual(Object.fromEntries(shelf.texts), {
    diary: "second",
    "diary.damaged": "first",
    "diary.damaged.2": "second",
  });
});

test("a diary from a newer page is never overwritten", () => {
  const { shelf, diary, log } = open('{"version":4}');
  log({ kind: EventKind.alarm });
  assert.deepEqual([diary.problem, diary.entries.length, shelf.read("diary")], ["unreadable", 1, '{"version":4}']);
});

test("full storage is reported, and the entries are saved once there is room", () => {
  const { shelf, diary, log } = open();
  shelf.room = 0;
  log({ kind: EventKind.alarm });
  assert.equal(diary.problem, "unsaved");
  shelf.room = Infinity;
  log({ kind: EventKind.mark });
  assert.deepEqual([diary.problem, new Diary(shelf).entries.length], [undefined, 2]);
});

test("what found no room outlasts a change that another tab saves, and so does that change", () => {
  const { shelf, diary, log } = open();
  log({ kind: EventKind.mark }, { kind: EventKind.mark });
  const otherTab = new Diary(shelf);
  const note = "A long note. ".repeat(20);
  shelf.room = (shelf.read("diary")?.length ?? 0) + 70;
  diary.amend(diary.entries[0], { note });
  log({ kind: EventKind.alarm });

  for (const entry of otherTab.entries) {
    otherTab.amend(entry, { verdict: "seizure" });
    diary.reload();
  }
  const facts = ({ entries }: Diary) => entries.map((entry) => `${entry.type} ${entry.verdict} ${entry.note}`);
  const expected = [`mark seizure ${note}`, "mark seizure ", "alarm null "];
  assert.deepEqual([facts(diary), diary.lastEventOf(logId), diary.problem], [expected, 3, "unsaved"]);

  shelf.room = Infinity;
  diary.reload();
  assert.deepEqual([facts(new Diary(shelf)), diary.problem], [expected, undefined]);
});

test("a clip with no room can be exported, is reported as unsaved, and is saved once there is room", () => {
  const { shelf, diary, log } = open();
  shelf.room = 1000;
  log({ kind: EventKind.alarm });
  const [alarm] = diary.entries;
  diary.keepClip(alarm, clip(5));
  diary.amend(alarm, { note: "fell" });
  assert.deepEqual(
    [diary.problem, diary.clipStateOf(alarm), diary.clipOf(alarm)?.records.length],
    ["unsaved", "kept", 5],
  );
  assert.deepEqual(new Diary(shelf).entries, [{ ...alarm, clip: "waiting", note: "fell" }]);

  shelf.room = Infinity;
  log({ kind: EventKind.mark });
  const reopened = new Diary(shelf);
  assert.deepEqual([diary.problem, reopened.entries[0].clip], [undefined, "kept"]);
  assert.deepEqual(reopened.clipOf(alarm), diary.clipOf(alarm));
});

test("an alarm's later events complete its one entry", () => {
  const { diary, log } = open();
  log(
    { kind: EventKind.alarm, seconds: 9 },
    { kind: EventKind.acknowledged, value: 1, detail: 1 },
    { kind: EventKind.escalated, value: 1 },
    { kind: EventKind.seizureEnded, value: 1, seconds: 320, detail: 1, origin: 8 },
  );
  assert.deepEqual(
    diary.entries.map((e) => [onsetOf(e), e.durationSeconds, e.kind, e.origin, e.isEscalated, e.acknowledgedOn]),
    [[night - 9, 320, "focal", "right-temporal", true, "device"]],
  );
});

test("setting the clock dates the events since the last start, and no earlier ones", () => {
  const { diary, log } = open();
  const mark = (time: number) => ({ kind: EventKind.mark, flags: 0, time });
  log(mark(500), { kind: EventKind.started }, mark(40), { kind: EventKind.clockSet, value: 100 });
  assert.deepEqual(diary.entries.map(onsetOf), [undefined, night - 60]);
});

test("a gap moves the place in the log to its end", () => {
  const { diary, log } = open();
  log({ kind: EventKind.gap, value: 40 });
  assert.equal(diary.lastEventOf(logId), 40);
});

test("the spike-wave count leaves out old discharges and denied ones", () => {
  const { diary, log } = open();
  log(...[night - 1, night, night, night].map((time) => ({ kind: EventKind.discharge, time, seconds: 3 })));
  diary.amend(diary.entries[1], { verdict: "false-alarm" });
  assert.deepEqual(tallySince(diary.entries, "discharge", night), { count: 2, seconds: 6 });
});

test("only discharges that nobody has touched make way for new ones", () => {
  const stored = JSON.parse(frozen);
  const discharge = stored.entries[2];
  stored.entries.push(...Array(maxUntouchedOfSilentType).fill({ ...discharge, number: 1 }));
  discharge.note = "stared";
  const { diary, log } = open(JSON.stringify(stored));
  log({ kind: EventKind.discharge });
  assert.equal(diary.entries.length, stored.entries.length);
  assert.deepEqual(diary.entries.slice(0, 4), stored.entries.slice(0, 4));
});

test("a false alarm's clip makes way before the oldest does", () => {
  const { shelf, diary, log } = open();
  for (let i = 0; i <= maxClips; i++) {
    log({ kind: EventKind.alarm });
    if (i === 3) diary.amend(diary.entries[i], { verdict: "false-alarm" });
    diary.keepClip(diary.entries[i], clip(1));
  }
  assert.deepEqual(
    diary.entries.flatMap((entry, i) => (diary.clipOf(entry) ? [] : i)),
    [3],
  );
  assert.equal(shelf.texts.size, 1 + maxClips);
});
