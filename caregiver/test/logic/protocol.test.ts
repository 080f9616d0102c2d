import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { decodeClip } from "../../src/protocol/clip";
import { encodeCommand } from "../../src/protocol/commands";
import { decodeReport } from "../../src/protocol/reports";
import { Bedside } from "../support/bedside";
import { sample } from "../support/samples";

const vectors = JSON.parse(sample("protocol/vectors.json"));
const stream = JSON.parse(sample("protocol/vectors-stream.json"));
const wiring = JSON.parse(sample("protocol/vectors-wiring.json"));
const fromHex = (hex: string) => Uint8Array.from(Buffer.from(hex, "hex"));
const withBytes = (message: { data?: string }) =>
  message.data === undefined ? message : { ...message, data: fromHex(message.data) };

for (const { name, hex, message } of [...vectors.reports, ...stream.reports, ...wiring.reports]) {
  test(`the report "${name}" decodes as in the shared vectors`, () => {
    assert.deepEqual(decodeReport(fromHex(hex)), withBytes(message));
  });
}

for (const { name, hex, message } of [...vectors.commands, ...stream.commands, ...wiring.commands]) {
  test(`the command "${name}" encodes as in the shared vectors`, () => {
    assert.deepEqual(encodeCommand({ ...message, ...withBytes(message) }), fromHex(hex));
  });
}

test("the malformed reports of the shared vectors are ignored", () => {
  assert.ok(vectors.malformedReports.length > 0);
  for (const hex of vectors.malformedReports) assert.equal(decodeReport(fromHex(hex)), undefined, hex);
});

test("a report that has grown at its end reads as before", () => {
  for (const { hex, message } of vectors.reports) {
    if (message.type !== "clipData") assert.deepEqual(decodeReport(fromHex(`${hex}ffff`)), message);
  }
});

test("random bytes crash neither the decoders nor the watch behind them", async () => {
  const bedside = await Bedside.connected();
  const types = new Set<string | undefined>();
  for (let seed = 0; seed < 20_000; seed++) {
    const bytes = createHash("sha512")
      .update(String(seed))
      .digest()
      .subarray(0, seed % 41);
    if (seed % 2 === 0) bytes[0] %= 15;
    types.add(decodeReport(bytes)?.type);
    decodeClip(bytes);
    bedside.send(bytes);
    if (seed % 100 === 0) await bedside.run(0.25);
    assert.ok(bedside.watch.situation.glance);
  }
  assert.equal(types.size, 15, "all fourteen reports, and bytes that are none");
});
