import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import type { TestContext } from "node:test";
import { fileURLToPath } from "node:url";
import type { Page, WebSocketRoute } from "playwright-core";
import { commandCodes } from "../../src/protocol/commands";
import type { Status } from "../../src/protocol/reports";
import { description, status } from "./reports";
import { inRepository } from "./samples";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the built page from a subfolder, as a plain web host would. */
export async function hostPage(test: TestContext) {
  const server = createServer((request, response) => {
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
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/edgewave/`, stop };
}

export const installBluetooth = (page: Page) =>
  page.addInitScript({ path: fileURLToPath(new URL("bluetoothStandIn.js", import.meta.url)) });

/** Puts a device behind the Bluetooth stand-in that says whatever the test tells it to. */
export async function scriptDevice(test: TestContext, page: Page) {
  let radio: WebSocketRoute | undefined;
  let sequence = 0;
  const device = {
    heartbeat: {} as Partial<Status> | undefined,
    send: (...reports: Uint8Array[]) => reports.forEach((report) => radio?.send(Buffer.from(report))),
  };
  await page.routeWebSocket(/radio$/, (socket) => {
    radio = socket;
    socket.onMessage((command) => command[0] === commandCodes.hello && device.send(...description));
  });
  await installBluetooth(page);
  const beating = setInterval(
    () => device.heartbeat && device.send(status({ sequence: ++sequence, ...device.heartbeat })),
    100,
  );
  test.after(() => clearInterval(beating));
  return device;
}
