import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { inRepository } from "./samples";

const tool = process.env.EDGEWAVE_DLL ?? inRepository("artifacts/bin/EdgeWave.Cli/debug/edgewave.dll");

export const edgewave = (...args: string[]) =>
  JSON.parse(execFileSync("dotnet", [tool, ...args, "--json"], { encoding: "utf8" }));

/** Starts `edgewave live` for one test. `states` are the device's own, as the tool prints them. */
export async function live(test: TestContext, ...args: string[]) {
  const child = spawn("dotnet", [tool, "live", "--port", "0", ...args], { stdio: ["ignore", "pipe", "inherit"] });
  test.after(() => child.kill());
  const states: string[] = [];
  const lines = createInterface(child.stdout).on("line", (line) =>
    states.push(...(/ s {2}(\S+)/.exec(line)?.slice(1) ?? [])),
  );
  const [greeting] = await Promise.race([once(lines, "line"), once(child, "exit")]);
  const url = /http:\S+/.exec(greeting)?.[0];
  if (!url) throw new Error(`edgewave live did not start: ${greeting}`);
  return { url, states };
}

export function scratchFolder(test: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), "edgewave-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}
