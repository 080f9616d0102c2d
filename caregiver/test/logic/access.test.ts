import assert from "node:assert/strict";
import { test } from "node:test";
import { Diary } from "../../src/diary/diary";
import { Access } from "../../src/link/access";
import { Keyring } from "../../src/link/keyring";
import type { Transport, TransportListener } from "../../src/link/transport";
import { keyFrom } from "../../src/protocol/accessKey";
import { commandCodes } from "../../src/protocol/commands";
import { Watch } from "../../src/watch";
import { KeyedDevice, labelKey } from "../support/keyedDevice";
import { quickCryptography } from "../support/quickCryptography";
import { keyedDescription, resultOf, status } from "../support/reports";
import { sample } from "../support/samples";
import { MemoryShelf, settle, VirtualClock } from "../support/virtual";

const cryptography = quickCryptography();

/** A phone and a wearable in virtual time, which speak whichever version the phone dials. */
class Room {
  readonly clock = new VirtualClock();
  readonly shelf = new MemoryShelf();
  access!: Access;
  watch!: Watch;

  wearableKey = labelKey;
  isImpostor = false;
  isAnswering = true;
  isPaired = false;
  dials = { frames: 0, passkey: 0 };
  pairings = 0;

  private send: (report: Uint8Array) => void = () => {};
  private sequence = 0;

  constructor(hasKey: boolean) {
    if (hasKey) this.shelf.write("key", sample("diary/key-version-1.json"));
    this.load();
  }

  get glance() {
    return this.watch.situation.glance;
  }

  load(): void {
    const radio = { frames: this.frames, passkey: this.passkey };
    this.access = new Access(radio, new Keyring(this.shelf), this.clock, cryptography);
    this.watch = new Watch(this.access.transport, new Diary(this.shelf), this.clock);
  }

  changeKey() {
    return this.access.changeKey((request) => this.watch.request(request));
  }

  /** Gives every glance that was shown. */
  async run(seconds: number): Promise<string[]> {
    const glances = new Set<string>();
    for (const end = this.clock.now + seconds; this.clock.now < end;) {
      this.clock.now += 0.5;
      this.send(status({ sequence: ++this.sequence }));
      this.watch.tick();
      await settle();
      glances.add(this.glance);
    }
    return [...glances];
  }

  private readonly frames: Transport = (listener) => {
    this.dials.frames++;
    const device = new KeyedDevice(this.wearableKey, listener.received, (bytes) => this.obey(bytes), this.isImpostor);
    this.send = (report) => {
      device.send(report);
      if (this.isImpostor) listener.received(report);
    };
    return this.open(listener, (frame) => device.take(frame));
  };

  private readonly passkey: Transport = (listener) => {
    this.dials.passkey++;
    this.send = (report) => this.isPaired && listener.received(report);
    return this.open(listener, () => (this.pairings += this.isPaired ? 0 : 1));
  };

  private open(listener: TransportListener, write: (bytes: Uint8Array) => void) {
    queueMicrotask(listener.opened);
    return { write, close: () => (this.send = () => {}) };
  }

  private async obey(command: Uint8Array): Promise<void> {
    if (command[0] === commandCodes.setKey) this.wearableKey = await keyFrom(command.slice(3), cryptography);
    if (!this.isAnswering || command[0] === commandCodes.sync) return;
    for (const report of command[0] === commandCodes.hello ? keyedDescription : [resultOf(command)]) this.send(report);
  }
}

test("with the frozen key of version 1 stored, the page gets in with no pairing", async () => {
  const room = new Room(true);
  await room.run(200);
  assert.deepEqual([room.glance, room.watch.isPasskeyOn, room.dials], ["ok", true, { frames: 1, passkey: 0 }]);
});

test("a fake wearable never makes the page show ok, nor fall back to the passkey", async () => {
  const room = new Room(true);
  room.isImpostor = room.isPaired = true;
  assert.deepEqual(await room.run(120), ["connecting", "link-lost"]);
  assert.ok(room.dials.frames > 5 && room.dials.passkey === 0);
});

test("a wearable with another key is named as such, and is not dialled in a hurry", async () => {
  const room = new Room(true);
  room.wearableKey = await keyFrom(new Uint8Array(16), cryptography);
  await room.run(60);
  assert.deepEqual([room.glance, room.access.trouble, room.dials.frames], ["link-lost", "other-key", 2]);
});

test("a wearable that reports but no longer hears is dialled again", async () => {
  const room = new Room(true);
  await room.run(5);
  room.isAnswering = false;
  await room.run(70);
  assert.equal(room.dials.frames, 2);
});

for (const isAnswered of [true, false]) {
  test(`after a change of key ${isAnswered ? "" : "whose answer is lost, "}a reloaded page gets in`, async () => {
    const room = new Room(true);
    await room.run(3);
    room.isAnswering = isAnswered;
    const outcome = room.changeKey();
    await room.run(12);
    assert.equal(await outcome, isAnswered ? "ok" : "no-answer");
    assert.notDeepEqual(room.wearableKey, labelKey);

    room.load();
    await room.run(3);
    assert.deepEqual([room.glance, new Keyring(room.shelf).keys], ["ok", [room.wearableKey]]);
  });
}

test("a key that the phone cannot store is not sent", async () => {
  const room = new Room(true);
  await room.run(3);
  room.shelf.room = 0;
  assert.equal(await room.changeKey(), "key-unsaved");
  await room.run(3);
  assert.deepEqual(room.wearableKey, labelKey);
});

test("a pairing that failed is tried again only on a tap, but a bond that works is used unasked", async () => {
  const room = new Room(false);
  await room.run(600);
  assert.deepEqual([room.pairings, room.access.trouble], [1, "not-paired"]);

  room.watch.hangUp();
  room.access.startAfresh();
  await room.run(120);
  assert.equal(room.pairings, 2);

  room.isPaired = true;
  await room.run(3);
  assert.deepEqual([room.glance, room.access.trouble], ["ok", undefined]);
});
