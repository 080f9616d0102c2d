import assert from "node:assert/strict";
import { test } from "node:test";
import { commandCodes } from "../../src/protocol/commands";
import { EventKind } from "../../src/protocol/names";
import { Bedside } from "../support/bedside";
import { clip, event, little, logId, resultOf, State, status } from "../support/reports";

test("nothing looks like safety before the first heartbeat", async () => {
  const bedside = new Bedside();
  bedside.heartbeat = undefined;
  await bedside.run(2);
  assert.deepEqual(bedside.signs, ["connecting", undefined]);
  await bedside.run(8);
  assert.deepEqual(bedside.signs, ["link-lost", "link-lost"]);
});

test("a device that is never reached sounds the fault in the end", async () => {
  const bedside = new Bedside();
  bedside.isInRange = false;
  await bedside.run(51);
  assert.deepEqual(bedside.signs, ["link-lost", "link-lost"]);
});

test("a missing heartbeat on an open link sounds after eight seconds, and the page dials again", async () => {
  const bedside = await Bedside.connected();
  bedside.heartbeat = undefined;
  await bedside.run(7.75);
  assert.deepEqual(bedside.signs, ["ok", undefined]);
  await bedside.run(0.25);
  assert.deepEqual(bedside.signs, ["link-lost", "link-lost"]);
  bedside.heartbeat = {};
  await bedside.run(2);
  assert.deepEqual([...bedside.signs, bedside.dials], ["ok", undefined, 2]);
});

test("a short dropout is shown at once but wakes nobody", async () => {
  const bedside = await Bedside.connected();
  bedside.isInRange = false;
  await bedside.run(3);
  assert.deepEqual(bedside.signs, ["connecting", undefined]);
  assert.equal(bedside.watch.status, undefined);
  bedside.isInRange = true;
  await bedside.run(2);
  assert.deepEqual(bedside.signs, ["ok", undefined]);
});

test("repeated and late statuses are no heartbeat", async () => {
  const bedside = await Bedside.connected();
  bedside.heartbeat = undefined;
  for (let second = 0; second < 8; second++) {
    bedside.send(status({ sequence: 2 }), status({ sequence: 1 }), status({ boot: 255, sequence: 9 }));
    await bedside.run(1);
  }
  assert.deepEqual(bedside.signs, ["link-lost", "link-lost"]);
});

test("statuses stay in order across the counter's wrap and a restart", async () => {
  const bedside = await Bedside.connected();
  for (const sequence of [30_000, 60_000, 65_535]) bedside.send(status({ sequence }));
  bedside.send(status({ sequence: 0, state: State.warning }));
  assert.equal(bedside.signs[0], "warning");
  bedside.send(status({ boot: 1, sequence: 0, state: State.warmingUp }));
  assert.equal(bedside.signs[0], "warming-up");
});

test("a lost link sounds through a mute, and a snooze covers five minutes of that one loss", async () => {
  const bedside = await Bedside.connected();
  bedside.beat({ state: State.muted, flags: 1, muteSeconds: 600 });
  const lose = async (seconds: number) => {
    bedside.isInRange = false;
    await bedside.run(seconds);
    return bedside.signs[1];
  };
  assert.equal(await lose(9), "link-lost");
  bedside.watch.snoozeLinkLoss();
  assert.equal(await lose(299), undefined);
  assert.equal(await lose(1), "link-lost");

  bedside.watch.snoozeLinkLoss();
  bedside.isInRange = true;
  await bedside.run(3);
  assert.equal(await lose(9), "link-lost");
});

test("a command is repeated under one token, and ends as unanswered", async () => {
  const bedside = await Bedside.connected();
  const outcome = bedside.watch.request({ type: "mute", seconds: 600 });
  await bedside.run(11);
  assert.equal(await outcome, "no-answer");
  assert.equal(bedside.written("mute").length, 10);
  assert.equal(new Set(bedside.written("mute").map((bytes) => bytes.toString("hex"))).size, 1);
});

test("events out of order and twice over enter the diary once each, in order", async () => {
  const bedside = await Bedside.connected();
  bedside.send(...[2, 1, 1, 3, 2, 3, 2].map((number) => event({ number, kind: EventKind.mark })));
  await bedside.run(1);
  assert.deepEqual(
    bedside.diary.entries.map((entry) => entry.number),
    [1, 2, 3],
  );
  assert.equal(bedside.written("sync").at(-1)?.readUInt32LE(1), 3);
});

test("an alarm under a number that a forgetful device has used before is not lost", async () => {
  const bedside = await Bedside.connected();
  const first = event({ number: 1, kind: EventKind.alarm });
  bedside.send(first, event({ number: 2, kind: EventKind.mark }));
  bedside.send(Uint8Array.of(4, 0, 0, commandCodes.sync, 3, 0));
  assert.equal(bedside.diary.lastEventOf(logId), 0);
  bedside.send(first, event({ number: 2, kind: EventKind.alarm, time: 2e9 }));
  assert.deepEqual(
    bedside.diary.entries.map((entry) => entry.type),
    ["alarm", "mark", "alarm"],
  );
});

test("a model arrives whole although every seventh chunk is lost", async () => {
  const bedside = await Bedside.connected();
  const model = Uint8Array.from({ length: 500 }, (_, i) => i * 7);
  const taken: number[] = [];
  let chunks = 0;
  bedside.answer = (command) => {
    if (command[0] !== commandCodes.modelChunk) return [resultOf(command)];
    if (++chunks % 7 === 0) return [];
    if (Buffer.from(command).readUInt16LE(1) === taken.length) taken.push(...command.subarray(3, -2));
    return [Uint8Array.of(8, ...little(taken.length, 2))];
  };
  const outcome = bedside.watch.uploadModel(model, () => undefined);
  await bedside.run(20);
  assert.equal(await outcome, "ok");
  assert.deepEqual(taken, [...model]);
});

test("a file that cannot be a model is refused before anything is sent", async () => {
  const bedside = await Bedside.connected();
  assert.equal(await bedside.watch.uploadModel(new Uint8Array(0), () => undefined), "not-a-model");
  assert.equal(await bedside.watch.uploadModel(new Uint8Array(8193), () => undefined), "too-large");
  assert.deepEqual(bedside.written("modelBegin"), []);
});

test("an alarm's clip is fetched unasked once it is ready, although pieces are lost", async () => {
  const bedside = await Bedside.connected();
  const bytes = clip(5);
  let pieces = 0;
  bedside.answer = (command) => {
    if (command[0] !== commandCodes.readClip) return [];
    if (bedside.clock.now < 4) return [Uint8Array.of(4, 0, 0, command[0], 5, 0)];
    const start = Buffer.from(command).readUInt16LE(5);
    return Array.from({ length: 16 }, (_, piece) => start + 16 * piece)
      .filter((offset) => offset <= bytes.length && ++pieces % 23 !== 0)
      .map((offset) => Uint8Array.of(9, 1, ...little(offset, 2), ...bytes.subarray(offset, offset + 16)));
  };
  bedside.send(event({ number: 1, kind: EventKind.alarm }));
  await bedside.run(20);
  const kept = bedside.diary.clipOf(bedside.diary.entries[0]);
  assert.deepEqual(Buffer.concat(kept?.records ?? []), Buffer.from(bytes.subarray(28)));
});

test("with the phone's storage full, each alarm's clip is still fetched, and only once", async () => {
  const bedside = await Bedside.connected();
  const bytes = clip(1);
  bedside.shelf.room = 0;
  bedside.answer = (command) =>
    command[0] !== commandCodes.readClip
      ? []
      : Array.from({ length: 15 }, (_, piece) => 16 * piece).map((offset) =>
          Uint8Array.of(9, command[1], ...little(offset, 2), ...bytes.subarray(offset, offset + 16)),
        );
  bedside.send(...[1, 2].map((number) => event({ number, kind: EventKind.alarm })));
  await bedside.run(60);
  assert.deepEqual(
    bedside.written("readClip").map((command) => command.readUInt32LE(1)),
    [1, 2],
  );
});
