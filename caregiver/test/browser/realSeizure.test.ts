import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { patterns } from "../../src/alarm/sounds";
import { download, hears, inspect, newPhone, press, shows } from "../support/browser";
import { inRepository } from "../support/samples";
import { edgewave, live, scratchFolder } from "../support/tool";

const recording = inRepository("../shared/eeg/michigan/temporal.edf");
const onsetSeconds = 350;
const skip = !existsSync(recording) && "needs ../shared/eeg, which is not part of the repository";

test(
  "a real seizure through the emulated chip sounds the alarm, and acknowledging clears the device",
  { skip },
  async (t) => {
    const page = await newPhone(t);
    const { url, states } = await live(t, "--simulate", recording, "--speed", "50");
    await page.goto(url);
    await page.getByText("Simulator").click();

    await shows(page, "Seizure alarm");
    const [, minutes, seconds] = /(\d+):(\d+) ·/.exec(await page.getByText("temporal.edf").innerText()) ?? [];
    assert.ok(60 * Number(minutes) + Number(seconds) > onsetSeconds - 30, "it is the seizure that raised the alarm");
    await hears(page, patterns.alarm.periodSeconds);
    const buzzer = page.getByText("buzzer is sounding");
    await buzzer.waitFor();
    await inspect(page, "live-alarm");
    assert.equal(states.at(-1), "alarm");

    await press(page, "I am coming");
    await press(page, "Diary");
    assert.notEqual(states.at(-1), "alarm");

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
    const events = await save("Save its events file");
    assert.equal(edgewave("score", events, events).truePositives, 1);
  },
);
