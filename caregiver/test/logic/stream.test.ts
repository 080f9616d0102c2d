import assert from "node:assert/strict";
import { test } from "node:test";
import { commandCodes } from "../../src/protocol/commands";
import { EventKind } from "../../src/protocol/names";
import { Bedside } from "../support/bedside";
import { event, info, little, logId, resultOf } from "../support/reports";

async function keyedBedside() {
  const bedside = await Bedside.connected();
  bedside.send(info({ protocol: 2, logId: logId + 1 }), info({ protocol: 2 }));
  return bedside;
}

/** One channel, whose every sample is the second's number. */
function reportsOf(second: number) {
  const bytes = Array.from({ length: 50 }, () => little(second, 2)).flat();
  return [
    Uint8Array.of(0x0b, ...little(second, 4), 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0),
    Uint8Array.of(0x0c, second, 0, ...bytes.slice(0, 54)),
    Uint8Array.of(0x0c, second, 1, ...bytes.slice(54)),
  ];
}

test("a second that lacks a piece is a blank in its own place, and a trace that has stopped runs out", async () => {
  const bedside = await keyedBedside();
  const seen = () => bedside.watch.signal!.look()[0].flatMap((value, i) => (i % 50 ? [] : Math.round(value / 0.7153)));
  bedside.send(...reportsOf(11), ...reportsOf(12).slice(0, 2), ...reportsOf(13), ...reportsOf(14));
  assert.deepEqual(seen(), [NaN, 11, NaN, 13, 14]);
  await bedside.run(2);
  seen();
  await bedside.run(2);
  assert.deepEqual(seen(), [13, 14, NaN, NaN, NaN]);
});

test("the EEG is asked for only while someone looks", async () => {
  const bedside = await keyedBedside();
  await bedside.run(10);
  bedside.watch.signal!.look();
  await bedside.run(20);
  assert.deepEqual(
    bedside.written("stream").map((command) => command.toString("hex")),
    ["9300000000", "93ffffffff"],
  );
});

test("a verdict goes to the wearable until that takes it", async () => {
  const bedside = await keyedBedside();
  const codes = [5, 0];
  bedside.answer = (command) => (command[0] === commandCodes.judge ? [resultOf(command, codes.shift())] : []);
  bedside.send(event({ number: 1, kind: EventKind.mark }));
  bedside.diary.amend(bedside.diary.entries[0], { verdict: "false-alarm" });
  await bedside.run(55);
  assert.deepEqual(
    bedside.written("judge").map((command) => command.subarray(3).toString("hex")),
    ["0100000002", "0100000002"],
  );
});
