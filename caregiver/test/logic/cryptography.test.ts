import assert from "node:assert/strict";
import { test } from "node:test";
import { codeOf, keyFrom, parseCode } from "../../src/protocol/accessKey";
import { encodeCommand } from "../../src/protocol/commands";
import { webCryptography } from "../../src/protocol/cryptography";
import { answerChallenge, namesKey } from "../../src/protocol/handshake";
import { decodeReport } from "../../src/protocol/reports";
import { labelCode, labelKey } from "../support/keyedDevice";
import { sample } from "../support/samples";

const vectors = JSON.parse(sample("protocol/vectors-2.json"));
const fromHex = (hex: string) => Uint8Array.from(Buffer.from(hex, "hex"));

const sessionOf = (vector: { challenge: string; clientNonce: string }) =>
  answerChallenge(fromHex(vector.challenge), labelKey, {
    ...webCryptography,
    random: () => fromHex(vector.clientNonce),
  });

test("version 2's messages are as in the shared vectors", () => {
  const [access, ...commands] = vectors.messages;
  assert.deepEqual(decodeReport(fromHex(access.hex)), access.message);
  for (const { hex, message } of commands) {
    assert.deepEqual(encodeCommand({ ...message, key: fromHex(message.key ?? "") }), fromHex(hex));
  }
});

test("a code is read however it is typed, and any one wrong character is noticed", async () => {
  assert.equal(codeOf(await keyFrom(fromHex(vectors.key), webCryptography)), labelCode);
  const sloppy = labelCode.toLowerCase().replaceAll("-", " ").replaceAll("1", "l").replaceAll("0", "o");
  for (const text of [sloppy, `https://example.org/watch/#key=${labelCode}`]) {
    assert.deepEqual(await parseCode(text, webCryptography), labelKey);
  }
  for (const text of ["", "123456", labelCode.slice(1), `${labelCode}0`, labelCode.replace("F", "G")]) {
    assert.equal(await parseCode(text, webCryptography), "not-a-code");
  }
  for (const { index } of labelCode.matchAll(/\w/g)) {
    const mistyped = [...labelCode].with(index, labelCode[index] === "7" ? "9" : "7").join("");
    assert.equal(await parseCode(mistyped, webCryptography), "mistyped");
  }
});

for (const vector of vectors.sessions) {
  test(`WebCrypto answers, seals and opens as in the shared vectors, at ${vector.name}`, async () => {
    const { answer, commands, reports } = await sessionOf(vector);
    assert.ok(namesKey(fromHex(vector.challenge), labelKey));
    assert.deepEqual(answer, fromHex(vector.answer));
    for (const { message, frames } of vector.commands) {
      assert.deepEqual(await commands.seal(fromHex(message)), frames.map(fromHex));
    }
    for (const { message, frames } of vector.reports) {
      for (const frame of frames.slice(0, -1)) assert.equal(await reports.open(fromHex(frame)), undefined);
      assert.deepEqual(await reports.open(fromHex(frames.at(-1))), fromHex(message));
    }
  });
}

test("a report that is altered, reflected, from an old session, replayed or overtaken is refused", async () => {
  const vector = vectors.sessions[1];
  const [first, second] = vector.reports.map(({ frames }: { frames: string[] }) => fromHex(frames[0]));
  const { reports } = await sessionOf(vector);
  const later = await answerChallenge(fromHex(vector.challenge), labelKey, webCryptography);

  for (let bit = 0; bit < 8 * first.length; bit++) {
    assert.equal(await reports.open(first.with(bit >> 3, first[bit >> 3] ^ (1 << (bit % 8)))), undefined);
  }
  assert.equal(await reports.open(fromHex(vector.commands[0].frames[0])), undefined);
  assert.equal(await later.reports.open(first), undefined);
  assert.ok(!reports.hasBegun && !later.reports.hasBegun);
  assert.ok(await reports.open(second));
  assert.deepEqual([await reports.open(second), await reports.open(first)], [undefined, undefined]);
});
