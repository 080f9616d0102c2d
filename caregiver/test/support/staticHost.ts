import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import type { TestContext } from "node:test";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { commandCodes } from "../../src/protocol/commands";
import type { Status } from "../../src/protocol/reports";
import { KeyedDevice, labelKey } from "./keyedDevice";
import { description, keyedDescription, status } from "./reports";
import { inRepository } from "./samples";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the built page from a subfolder, as a plain web host would. */
export async function hostPage(test: TestContext) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(`${request.url} ${request.rawHeaders.join(" ")}`);
    const file = inRepository(
      `caregiver/dist/${request.url?.endsWith("/") ? "index.html" : basename(request.url ?? "")}`,
    );
    if (existsSync(file))
      response
        .writeHead(200, { "Content-Type": types[extname(file)] ?? "application/octet-stream" })
        .end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => server.close().closeAllConnections();
  test.after(stop);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/edgewave/`, stop, requests };
}

export const installBluetooth = (page: Page) =>
  page.addInitScript({ path: fileURLToPath(new URL("bluetoothStandIn.js", import.meta.url)) });

/** Puts a device behind the Bluetooth stand-in that says whatever the test tells it to. */
export async function scriptDevice(test: TestContext, page: Page) {
  let send: (report: Uint8Array) => void = () => {};
  let sequence = 0;
  const device = {
    heartbeat: {} as Partial<Status> | undefined,
    send: (...reports: Uint8Array[]) => reports.forEach((report) => send(report)),
  };
  await page.routeWebSocket(/radio$/, (socket) => {
    send = (report) => socket.send(Buffer.from(report));
    socket.onMessage((command) => command[0] === commandCodes.hello && device.send(...description));
  });
  await page.routeWebSocket(/frames$/, (socket) => {
    const obey = (command: Uint8Array) => command[0] === commandCodes.hello && device.send(...keyedDescription);
    const keyed = new KeyedDevice(labelKey, (frame) => socket.send(Buffer.from(frame)), obey);
    send = (report) => keyed.send(report);
    socket.onMessage((frame) => keyed.take(new Uint8Array(frame as Buffer)));
  });
  await installBluetooth(page);
  const beating = setInterval(
    () => device.heartbeat && device.send(status({ sequence: ++sequence, ...device.heartbeat })),
    100,
  );
  test.after(() => clearInterval(beating));
  return device;
}
