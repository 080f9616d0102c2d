// Getting into the wearable: the label, the code and the passkey, behind the Bluetooth stand-in.
import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { inspect, newPhone, press, reconnectsAfter, shows } from "../support/browser";
import { labelCode } from "../support/keyedDevice";
import { hostPage, scriptDevice } from "../support/staticHost";

async function openPage(t: TestContext, hash = "") {
  const host = await hostPage(t);
  const page = await newPhone(t);
  await scriptDevice(t, page);
  page.on("dialog", (question) => question.accept());
  await page.goto(host.url + hash);
  return { host, page };
}

declare const standIn: { prompts: number; connections: number; needsChooser(): boolean };

const anHourOn = () => Date.now() + 3_600_000;

test("a scanned key reaches no host and leaves the address, and the link comes back with no tap", async (t) => {
  const { host, page } = await openPage(t, `#key=${labelCode}`);
  await page.getByText("This phone has the wearable's key").waitFor();
  assert.equal(page.url(), host.url);
  await press(page, "Connect");
  await shows(page, "OK");

  await reconnectsAfter(page, () => page.evaluate("standIn.drop()"));
  await page.clock.setSystemTime(anHourOn());
  await shows(page, "OK");
  assert.equal(await page.evaluate("standIn.prompts"), 0);

  await page.addInitScript("standIn.rememberDevices()");
  await page.reload();
  await shows(page, "OK");
  assert.ok(host.requests.length > 0 && !host.requests.some((request) => request.includes(labelCode.slice(0, 9))));
});

test("a passkey is lost with the phone's address, a pairing waits for a tap, and a typed code ends both", async (t) => {
  const { page } = await openPage(t);
  await press(page, "Connect");
  await page.getByText("Without the key, alarms may not come back").waitFor();

  await page.evaluate("standIn.user = 'cancel'");
  await page.clock.setSystemTime(anHourOn());
  await page.evaluate("standIn.drop()");
  await page.waitForFunction(() => standIn.needsChooser());
  await press(page, "Choose the wearable again");
  await page.waitForFunction(() => standIn.prompts === 2);
  const connections = await page.evaluate<number>("standIn.drop(), standIn.connections");
  await page.waitForFunction((before) => standIn.connections > before, connections);
  await page.getByText("The passkey did not work").waitFor();

  await page.getByLabel("Code on the label").fill(labelCode.replace("8", "9"));
  await press(page, "Use this code");
  await page.getByText("A character of this code is wrong").waitFor();
  await inspect(page, "not-paired");
  await page.getByLabel("Code on the label").fill(labelCode.toLowerCase());
  await press(page, "Use this code");
  await shows(page, "OK");
  assert.equal(await page.evaluate("standIn.prompts"), 2);
});
