// The page as `edgewave live` serves it, with the real device code on synthetic EEG behind it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { patterns } from "../../src/alarm/sounds";
import { download, hears, inspect, newPhone, press, reconnectsAfter, shows } from "../support/browser";
import { inRepository } from "../support/samples";
import { installBluetooth } from "../support/staticHost";
import { edgewave, live, scratchFolder } from "../support/tool";

test("over Web Bluetooth a seizure alarms, the link comes back by itself, and the EEG is exported", async (t) => {
  const page = await newPhone(t);
  const { url, states } = await live(t, "--speed", "20");
  await installBluetooth(page);
  const code = await (await fetch(`${url}label`)).text();
  await page.goto(`${url}?bluetooth#key=${code}`);
  await press(page, "Connect");
  await shows(page, "Seizure alarm");
  await hears(page, patterns.alarm.periodSeconds);
  await press(page, "I am coming");
  await press(page, "They are well");
  await shows(page, "OK");
  assert.equal(states.at(-1), "ok");

  await press(page, "Show the EEG");
  await page.locator("main .traces path[d*=L]").nth(7).waitFor();
  await inspect(page, "trace");
  await press(page, "Hide the EEG");

  // From here on only the new key lets the page in.
  page.on("dialog", (question) => question.accept());
  await press(page, "Settings");
  await press(page, "Turn the passkey off");
  await page.getByText("only the key lets a phone in").waitFor();
  await press(page, "Change the key");
  assert.notEqual(await page.locator(".code").innerText(), code);
  await inspect(page, "key");
  await press(page, "Watch");

  await reconnectsAfter(page, () =>
    page.evaluate(() => {
      const bench = new WebSocket(`ws://${location.host}/bench`);
      bench.onopen = () => bench.send("power-loss");
    }),
  );
  await press(page, "Test alarm");
  await shows(page, "Test alarm");
  await press(page, "I hear it");
  await press(page, "1 event to review");
  assert.equal(await page.getByRole("article").count(), 1);

  // The exports are read by the tool's own readers, which share no code with the page.
  const folder = scratchFolder(t);
  const save = async (button: string) => {
    const { name, bytes } = await download(page, button);
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  };
  const { channels, durationSeconds } = edgewave("info", await save("Save EEG (EDF)"));
  assert.ok(durationSeconds >= 10);
  assert.deepEqual([channels.length, channels[1].label, channels[1].sampleRate], [8, "F7-T7", 50]);
  assert.ok(channels[1].maxMicrovolts > 20 && channels[1].maxMicrovolts < 2000);
  await press(page, /^Seizure$/);
  const events = await save("Save its events file");
  assert.equal(edgewave("score", events, events).truePositives, 1);
});

test("the bench injects faults, and the page mutes and sets up the device", async (t) => {
  const page = await newPhone(t, { viewport: { width: 1200, height: 800 } });
  const { url } = await live(t, "--speed", "10", "--fault", "lead-off@0");
  await page.goto(url);
  await page.getByRole("status").getByText("Electrodes are off").waitFor();
  await press(page, "Press the button");
  await hears(page, patterns.fault.periodSeconds);
  await page.getByText("1 event to review").waitFor();
  await press(page, "Mute 10 min");
  await hears(page, 0);
  await inspect(page, "live-bench");

  await press(page, "Settings");
  const upload = (buffer: Buffer) =>
    page.getByLabel("Upload a model").setInputFiles({ name: "a.ewm", mimeType: "", buffer });
  await upload(Buffer.alloc(100, "not a model"));
  await page.getByText("This is not an EdgeWave model").waitFor();
  await upload(readFileSync(inRepository("tests/samples/spike-wave-model/v1.ewm")));
  await page.getByText("Running: spike-and-wave").waitFor();
  await page.getByLabel("Sensitivity").selectOption("2");
  await press(page, "Save on the wearable");
  await page.locator("form").getByText("Done.").waitFor();

  await page.reload();
  await press(page, "Settings");
  assert.equal(await page.getByLabel("Sensitivity").inputValue(), "2");
  await reconnectsAfter(page, () => press(page, "Link loss"));
});

test("in the referential wiring the page names a loose electrode, calibrates the battery and sets the wiring", async (t) => {
  const page = await newPhone(t);
  const { url } = await live(t, "--speed", "5", "--wiring", "referential", "--fault", "lead-off@0:C3");
  await installBluetooth(page);
  await page.goto(`${url}?bluetooth#key=${await (await fetch(`${url}label`)).text()}`);
  await press(page, "Connect");
  await page.getByText("Check C3.").waitFor();

  await press(page, "Settings");
  const save = (title: string) => page.locator("details", { hasText: title }).getByRole("button").click();
  await page.getByText("Calibrate the battery's reading").click();
  await page.getByLabel("Volts on a multimeter").fill("3,85");
  await save("Calibrate");
  await page.getByText("reads 3.85 V, calibrated").waitFor();

  await page.getByText("Electrode positions").click();
  await page.getByText("Inputs: 1 F7, 2 T7, 3 C3, 4 P3, 5 F8, 6 T8, 7 C4, 8 P4.").waitFor();
  assert.equal(await page.getByLabel("Usual layouts").inputValue(), "referential");
  await inspect(page, "wiring");
  await page.getByLabel("Usual layouts").selectOption("four");
  await save("Electrode positions");
  await press(page, "Watch");
  await page.getByText("F7-P7, C3-P3, F8-P8, C4-P4").waitFor();
});
