import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { patterns } from "../../src/alarm/sounds";
import { hears, inspect, newPhone, press, shows } from "../support/browser";
import { inRepository } from "../support/samples";
import { live } from "../support/tool";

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
    await buzzer.waitFor({ state: "hidden" });
    await page.getByText("First aid").waitFor();
    await page.getByRole("navigation").waitFor();
    assert.notEqual(states.at(-1), "alarm");
  },
);
