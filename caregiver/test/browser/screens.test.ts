// The built page on a plain web host, with a scripted device behind the Bluetooth stand-in.
import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { BrowserContextOptions } from "playwright-core";
import { patterns } from "../../src/alarm/sounds";
import { AlertFlag, EventKind, StatusFlag } from "../../src/protocol/names";
import { download, hears, inspect, newPhone, press, shows } from "../support/browser";
import { labelCode } from "../support/keyedDevice";
import { busyMonth, zoneOfMonth } from "../support/month";
import { alert, event, State } from "../support/reports";
import { hostPage, scriptDevice } from "../support/staticHost";

async function openPage(t: TestContext, options: BrowserContextOptions = {}) {
  const host = await hostPage(t);
  const page = await newPhone(t, options);
  const device = await scriptDevice(t, page);
  await page.goto(`${host.url}#key=${labelCode}`);
  await page.locator(".done").waitFor();
  return { host, page, device };
}

test("every state has its word and its sound, and passes axe", async (t) => {
  const { page, device } = await openPage(t);
  const check = async (name: string, word: string, periodSeconds = 0) => {
    await shows(page, word);
    await hears(page, periodSeconds);
    await inspect(page, name);
  };
  await check("off", "Not watching");
  await press(page, "Connect");
  await shows(page, "OK");

  for (const [name, heartbeat, word, sound] of [
    ["warming-up", { state: State.warmingUp }, "Warming up"],
    ["ok", {}, "OK"],
    ["warning", { state: State.warning, preictalPercent: 41, shed: 3 }, "Warning"],
    ["poor-contact", { contact: 0x0dd0 }, "OK"],
    ["muted", { state: State.muted, flags: StatusFlag.muted, muteSeconds: 545 }, "Muted"],
    ["fault", { state: State.fault, cause: 1, contact: 0x0111_0011 }, "Fault", patterns.fault],
    ["battery", { state: State.fault, cause: 10, batteryPercent: 9 }, "Fault", patterns.notice],
  ] as const) {
    device.heartbeat = heartbeat;
    await check(name, word, sound?.periodSeconds);
  }

  device.heartbeat = { state: State.alarm, flags: StatusFlag.seizure };
  await shows(page, "Seizure alarm");
  device.send(event({ number: 1, kind: EventKind.alarm }), alert({ number: 1, alarm: 1, sinceOnsetSeconds: 14 }));
  await page.getByRole("timer").waitFor();
  await check("alarm", "Seizure alarm", patterns.alarm.periodSeconds);
  assert.ok(await page.evaluate(() => instrumentsOfPage.vibrations.some((pattern) => pattern.length === 20)));

  device.heartbeat = { state: State.warning, flags: StatusFlag.seizure };
  device.send(event({ number: 2, kind: EventKind.acknowledged, value: 1 }));
  await page.getByText("Another caregiver has said: I am coming").waitFor();
  await check("seizure", "Seizure goes on");
  device.heartbeat = {};
  await check("aftercare", "OK");
  await press(page, "They are well");

  device.heartbeat = undefined;
  await page.clock.setSystemTime(Date.now() + 60_000);
  await check("link-lost", "No connection", patterns["link-lost"].periodSeconds);
  await press(page, "Quiet for 5 minutes");
  await hears(page, 0);
});

test("on a narrow phone in Spanish, an escalation takes over the settings with the care plan and a call button", async (t) => {
  const { page, device } = await openPage(t, { locale: "es-PE", viewport: { width: 320, height: 568 } });
  device.heartbeat = undefined;
  await press(page, "Conectar");
  await shows(page, "Conectando");
  await inspect(page, "connecting-es");
  device.heartbeat = {};
  await press(page, "Ajustes");
  await page.getByLabel("Número de emergencias").fill("1 06");
  await page.getByLabel("Plan de cuidados").fill("<b>Llamar</b> a la familia.");
  await page.getByText("Posición de los electrodos").click();
  await inspect(page, "settings-es");

  device.heartbeat = { state: State.alarm };
  await shows(page, "Alarma de crisis");
  device.send(alert({ number: 2, alarm: 1, flags: AlertFlag.escalated, sinceOnsetSeconds: 301 }));
  await hears(page, patterns.emergency.periodSeconds);
  await inspect(page, "emergency-es");
  assert.equal(await page.getByRole("link", { name: "Llamar al 106" }).first().getAttribute("href"), "tel:106");
  assert.ok(await page.getByText("<b>Llamar</b> a la familia.").isVisible());
  const button = await page.getByRole("button", { name: "Ya voy" }).boundingBox();
  assert.ok(button && button.height > 80 && button.y + button.height <= 568, "the big button is in view");
});

test("notes stay text in the page and in the CSV, and the diary opens again with no network", async (t) => {
  const { host, page, device } = await openPage(t);
  const notes = ["</textarea><script>alert(1)</script><img src=x onerror=alert(1)>", "=1+1"];
  await press(page, "Connect");
  await page.getByText("Electrodes").waitFor();
  device.send(
    event({ number: 1, kind: EventKind.mark }),
    event({ number: 2, kind: EventKind.alarm, seconds: 9 }),
    event({ number: 3, kind: EventKind.seizureEnded, value: 2, seconds: 74, detail: 1, origin: 4 }),
    event({ number: 4, kind: EventKind.discharge, seconds: 4 }),
    event({ number: 5, kind: EventKind.possible, seconds: 7 }),
  );
  await press(page, "2 events to review");
  await page.getByText("Possible seizure, no alarm").waitFor();
  await page.getByLabel("Show possible seizures (1)").uncheck();
  await press(page, "False alarm");
  for (const [i, note] of notes.entries()) await page.getByLabel("Note").nth(i).fill(note);
  await inspect(page, "diary");

  await page.evaluate(() => navigator.serviceWorker.ready);
  host.stop();
  page.once("dialog", (leaving) => leaving.accept());
  await page.reload();
  await press(page, "Diary");
  await page.getByLabel("Show possible seizures (1)").uncheck();
  for (const [i, note] of notes.entries()) assert.equal(await page.getByLabel("Note").nth(i).inputValue(), note);
  assert.equal(await page.locator("body script, body img").count(), 0);
  const csv = (await download(page, "Export CSV")).bytes.toString();
  assert.ok(csv.includes(",'=1+1\r\n") && csv.includes(`,false-alarm,${notes[0]}\r\n`), csv);
});

test("the doctor's summary prints on two pages at most with no network, and an empty month says why it is empty", async (t) => {
  const { host, page } = await openPage(t, { timezoneId: zoneOfMonth });
  const stored = JSON.parse(busyMonth().text);
  await page.evaluate(() => navigator.serviceWorker.ready);
  host.stop();
  const pagesOf = async (name: string, from: string, to: string) => {
    await page.evaluate((text) => localStorage.setItem("edgewave.diary", text), JSON.stringify(stored));
    await page.reload();
    await press(page, "Diary");
    await press(page, "Summary for the doctor");
    await page.getByLabel("From").fill(from);
    await page.getByLabel("To", { exact: true }).fill(to);
    await inspect(page, name);
    const folder = process.env.EDGEWAVE_SCREENSHOTS;
    const pdf = await page.pdf({ format: "Letter", ...(folder && { path: `${folder}/${name}.pdf` }) });
    return pdf.toString("latin1").match(/\/Type \/Page\b/g)?.length;
  };

  assert.equal(await pagesOf("summary-busy", "2031-03-01", "2031-03-31"), 2);
  assert.ok(await page.getByText("<script>alert(1)</script>").isVisible());
  assert.equal(await pagesOf("summary-empty", "2031-05-01", "2031-05-31"), 1);
  assert.ok(await page.getByText("No watching is on record").isVisible());
  for (const entry of stored.entries) entry.note = "A note of many words.\n".repeat(90);
  assert.equal(await pagesOf("summary-wordy", "2031-02-02", "2031-04-05"), 2);
});

test("the screen is held while watching, and the page says so when it cannot be, or cannot sound", async (t) => {
  const { page } = await openPage(t);
  await page.addInitScript("AudioContext = class extends AudioContext { get state() { return 'suspended'; } }");
  await page.reload();
  await press(page, "Connect");
  await page.getByText("Sound is off").waitFor();
  for (let round = 0; round < 2; round++) {
    await page.waitForFunction(() => instrumentsOfPage.isScreenHeld());
    await page.evaluate(() => instrumentsOfPage.releaseScreen());
  }
  await page.evaluate("navigator.wakeLock.request = () => Promise.reject(); instrumentsOfPage.releaseScreen()");
  await page.getByText("The screen may turn off").waitFor();
  await inspect(page, "hindered");
});

test("with no Web Bluetooth the page says where it does work, and it can be installed", async (t) => {
  const page = await newPhone(t);
  await page.addInitScript("delete Navigator.prototype.bluetooth");
  await page.goto((await hostPage(t)).url);
  await page.getByText("This browser has no Web Bluetooth").waitFor();
  assert.equal(await page.getByRole("button", { name: "Connect" }).count(), 0);
  await inspect(page, "unsupported");

  const devTools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devTools.send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
});

test("each button for learning the sounds plays a sound of its own", async (t) => {
  const { page } = await openPage(t);
  await press(page, "Settings");
  const card = page.locator("section.card", { hasText: "Learn the sounds" });
  await card.waitFor();
  const buttons = await card.getByRole("button").all();
  const periods = [patterns.alarm, patterns.emergency, patterns["link-lost"], patterns.fault, patterns.notice].map(
    (pattern) => pattern.periodSeconds,
  );

  assert.equal(buttons.length, Object.keys(patterns).length);
  for (const [index, period] of periods.entries()) {
    await buttons[index]?.click();
    await hears(page, period);
  }
});
