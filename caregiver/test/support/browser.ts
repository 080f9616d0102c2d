import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after, type TestContext } from "node:test";
import type axe from "axe-core";
import { chromium, type BrowserContextOptions, type Page } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
assert.ok(executablePath, "The browser tests need chromium on PATH.");

const browser = await chromium.launch({ executablePath });
after(() => browser.close());

const instruments = readFileSync(new URL("instruments.js", import.meta.url), "utf8");
const axeSource = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** A page on a small phone. An uncaught error in it fails the test. */
export async function newPhone(test: TestContext, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 375, height: 740 }, locale: "en-GB", ...options });
  context.setDefaultTimeout(60_000);
  await context.addInitScript(instruments);
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  test.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  return page;
}

export const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().click();

export const shows = (page: Page, word: string) =>
  page.getByRole("heading", { level: 1, name: word, exact: true }).waitFor();

/** Waits until the loop that plays is this long, which tells the sounds apart; 0 for silence. */
export const hears = (page: Page, periodSeconds: number) =>
  page.waitForFunction((seconds) => instrumentsOfPage.soundSeconds() === seconds, periodSeconds);

/** Waits until the page has lost the link and found it again, however briefly it showed that. */
export async function reconnectsAfter(page: Page, cutLink: () => Promise<void>): Promise<void> {
  await page.evaluate(() => instrumentsOfPage.glances.splice(0));
  await cutLink();
  await page.waitForFunction(() => instrumentsOfPage.glances.includes("connecting"));
}

declare global {
  const instrumentsOfPage: {
    soundSeconds(): number;
    isScreenHeld(): boolean;
    releaseScreen(): void;
    vibrations: number[][];
    glances: string[];
  };
}

/** Checks the screen with axe and for sideways scrolling. EDGEWAVE_SCREENSHOTS names a folder to keep a picture in. */
export async function inspect(page: Page, name: string): Promise<void> {
  const folder = process.env.EDGEWAVE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] }),
  );
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${name}: ${id}: ${node.html}`)),
    [],
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
}

/** Presses a button that saves a file, and gives the file. */
export async function download(page: Page, button: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
