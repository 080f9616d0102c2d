import assert from "node:assert/strict";
import { test } from "node:test";
import { contactOf } from "../../src/alarm/contact";
import { layouts } from "../../src/protocol/montage";
import { patterns, samplesOf, vibrationOf, type Sound } from "../../src/alarm/sounds";
import { AlertFlag, StatusFlag } from "../../src/protocol/names";
import { Bedside } from "../support/bedside";
import { alert, resultOf, State } from "../support/reports";

async function alarming(): Promise<Bedside> {
  const bedside = await Bedside.connected();
  bedside.beat({ state: State.alarm, flags: StatusFlag.seizure });
  bedside.send(alert({ number: 5, alarm: 5, sinceOnsetSeconds: 12 }));
  return bedside;
}

const acknowledged = (bedside: Bedside) => [...new Set(bedside.written("acknowledge").map((b) => b.readUInt32LE(3)))];

test("the status alone sounds the alarm, even in a mute", async () => {
  const bedside = await Bedside.connected();
  bedside.beat({ state: State.alarm, flags: StatusFlag.muted });
  assert.deepEqual(bedside.signs, ["alarm", "alarm"]);
});

test("the timer runs from the onset, and a late alert does not set it back", async () => {
  const bedside = await alarming();
  await bedside.run(10);
  bedside.send(alert({ number: 5, alarm: 5, sinceOnsetSeconds: 15 }));
  assert.equal(bedside.watch.situation.episode?.sinceOnsetSeconds, 22);
});

test("an alarm keeps sounding when the link is lost, and still escalates at five minutes", async () => {
  const bedside = await alarming();
  bedside.isInRange = false;
  await bedside.run(287);
  assert.deepEqual(bedside.signs, ["alarm", "alarm"]);
  await bedside.run(1);
  assert.deepEqual(bedside.signs, ["alarm", "emergency"]);
});

test("a press is silent at once, and sounds again if the device goes on alarming", async () => {
  const bedside = await alarming();
  bedside.watch.acknowledge();
  assert.deepEqual(bedside.signs, ["alarm", undefined]);
  await bedside.run(5);
  assert.deepEqual(bedside.signs, ["alarm", "alarm"]);
});

test("a press with no link gives way to the link's fault, and reaches the device later", async () => {
  const bedside = await alarming();
  bedside.isInRange = false;
  await bedside.run(9);
  bedside.watch.acknowledge();
  await bedside.run(30);
  assert.deepEqual(bedside.signs, ["link-lost", "link-lost"]);
  bedside.isInRange = true;
  await bedside.run(2);
  assert.deepEqual(acknowledged(bedside), [5]);
});

test("a press before the alert has come acknowledges that alert, and not the last alarm's", async () => {
  const bedside = await alarming();
  bedside.beat({});
  bedside.beat({ state: State.alarm, newestEvent: 9 });
  assert.equal(bedside.watch.situation.episode, undefined);
  bedside.watch.acknowledge();
  bedside.send(alert({ number: 9, alarm: 9 }));
  await bedside.run(1);
  assert.deepEqual(acknowledged(bedside), [9]);
});

test("a press before the alert has come does not acknowledge an alarm that was raised after it", async () => {
  const bedside = await alarming();
  bedside.beat({});
  bedside.beat({ state: State.alarm, newestEvent: 9 });
  bedside.watch.acknowledge();
  bedside.send(alert({ number: 15, alarm: 15 }));
  await bedside.run(1);
  assert.deepEqual(acknowledged(bedside), []);
  assert.deepEqual(bedside.signs, ["alarm", "alarm"]);
});

test("a press does not silence or acknowledge the escalation that follows it", async () => {
  const bedside = await alarming();
  bedside.answer = (command) => [resultOf(command)];
  bedside.watch.acknowledge();
  bedside.send(alert({ number: 6, alarm: 5, flags: AlertFlag.escalated }), alert({ number: 5, alarm: 5 }));
  await bedside.run(2);
  assert.deepEqual(bedside.signs, ["alarm", "emergency"]);
  assert.deepEqual(acknowledged(bedside), [5]);
});

test("an alarm can be acknowledged although the device now counts from lower down", async () => {
  const bedside = await alarming();
  bedside.isInRange = false;
  await bedside.run(2);
  bedside.isInRange = true;
  await bedside.run(2);
  bedside.send(alert({ number: 2, alarm: 2 }));
  bedside.watch.acknowledge();
  assert.deepEqual(acknowledged(bedside), [2]);
});

test("the timer outlasts the alarm and the seizure, until it is dismissed", async () => {
  const bedside = await alarming();
  bedside.beat({ state: State.warning, flags: StatusFlag.seizure });
  assert.deepEqual(bedside.signs, ["seizure", undefined]);
  bedside.beat({});
  await bedside.run(100);
  assert.equal(bedside.watch.situation.episode?.sinceOnsetSeconds, 112);
  bedside.watch.dismissEpisode();
  assert.equal(bedside.watch.situation.episode, undefined);
});

for (const [name, heartbeat, signs] of [
  ["a warning wakes nobody", { state: State.warning }, ["warning", undefined]],
  ["electrodes off sound the fault", { state: State.fault, cause: 1 }, ["fault", "fault"]],
  ["a low battery only gives notice", { state: State.fault, cause: 10, batteryPercent: 12 }, ["fault", "notice"]],
  ["a nearly empty battery sounds the fault", { state: State.fault, cause: 10, batteryPercent: 5 }, ["fault", "fault"]],
  ["a muted fault is seen and not heard", { state: State.fault, cause: 1, flags: 1 }, ["fault", undefined]],
  ["a state from a newer device is a fault", { state: 200 }, ["fault", "fault"]],
] as const) {
  test(name, async () => {
    const bedside = await Bedside.connected();
    bedside.beat(heartbeat);
    assert.deepEqual(bedside.signs, signs);
  });
}

test("an electrode is blamed only if none of its channels is good", () => {
  const chain = { positive: [0, 2, 7], negative: [2, 7, 12] };
  const blamed = (contact: number) => contactOf(chain, contact).electrodes.flatMap((e) => (e.isGood ? [] : e.name));
  assert.deepEqual(blamed(0x001), ["Fp1"]);
  assert.deepEqual(blamed(0x110), ["T7", "P7"]);
  assert.deepEqual(blamed(0x000), []);
});

test("the chip's word on an input names that electrode alone, in either wiring", () => {
  const blamed = (layout: typeof layouts.two, contact: number, positiveOff: number, negativeOff: number) => {
    const { electrodes, isReferenceOff } = contactOf(layout, contact, {
      type: "inputs",
      wiring: layout.wiring,
      positiveOff,
      negativeOff,
    });
    return [...electrodes.flatMap((e) => (e.isGood ? [] : e.name)), ...(isReferenceOff ? ["reference"] : [])];
  };
  assert.deepEqual(blamed(layouts.bipolar, 0x1000, 0, 0x08), ["P3"]);
  assert.deepEqual(blamed(layouts.bipolar, 0x0130, 0x04, 0), ["T7"]);
  assert.deepEqual(blamed(layouts.bipolar, 0x2000_1000, 0x08, 0), ["C3", "C4", "P4"]);
  assert.deepEqual(blamed(layouts.referential, 0x110, 0x04, 0), ["C3"]);
  assert.deepEqual(blamed(layouts.referential, 0x11_1111, 0, 1), ["reference"]);
  assert.deepEqual(blamed(layouts.referential, 0, 0x04, 1), []);
});

test("every sound has a rhythm of its own, and the alarm reaches full scale", () => {
  const sounds = Object.keys(patterns) as Sound[];
  assert.equal(new Set(sounds.map((sound) => vibrationOf(sound).join())).size, sounds.length);
  assert.ok(sounds.flatMap(vibrationOf).every((milliseconds) => milliseconds > 0));
  assert.equal(
    samplesOf("alarm").reduce((peak, sample) => Math.max(peak, Math.abs(sample))),
    1,
  );
});

test("a press with no link and no alert does not answer an alarm that is raised afterwards", async () => {
  const bedside = await Bedside.connected();
  bedside.beat({ state: State.alarm });
  bedside.isInRange = false;
  await bedside.run(1);
  bedside.watch.acknowledge();
  bedside.isInRange = true;
  await bedside.run(2);
  bedside.send(alert({ number: 11, alarm: 11 }));
  await bedside.run(1);
  assert.deepEqual([bedside.signs, bedside.written("acknowledge")], [["alarm", "alarm"], []]);
});

test("an answer is put down to someone else only if the alarm sounded here and nobody pressed", async () => {
  for (const isPressedHere of [false, true]) {
    const bedside = await alarming();
    if (isPressedHere) bedside.watch.acknowledge();
    bedside.send(alert({ number: 5, alarm: 5, flags: AlertFlag.acknowledged }));
    bedside.beat({ state: State.warning, flags: StatusFlag.seizure });
    assert.equal(bedside.watch.situation.episode?.isAnsweredElsewhere, !isPressedHere);
  }

  const reloaded = await Bedside.connected();
  reloaded.send(alert({ number: 5, alarm: 5, flags: AlertFlag.acknowledged }));
  assert.equal(reloaded.watch.situation.episode?.isAnsweredElsewhere, false);
});
