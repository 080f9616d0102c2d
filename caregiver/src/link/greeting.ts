import type { Clock } from "../clock";
import { protocolVersion } from "../protocol/names";
import type { Report } from "../protocol/reports";
import type { Connection } from "./connection";

/** Says hello until the device has described itself. */
export async function greet(connection: Connection): Promise<void> {
  const missing = new Set<Report["type"]>(["info", "settings", "montage"]);
  while (missing.size > 0 && connection.isOpen) {
    connection.write({ type: "hello", protocol: protocolVersion });
    await connection.expect((report) => (missing.delete(report.type) && missing.size === 0) || undefined);
  }
}

export async function setClock(connection: Connection, clock: Clock): Promise<void> {
  while (connection.isOpen) {
    const outcome = await connection.request({ type: "setClock", time: Math.round(clock.unixSeconds()) });
    if (outcome !== "no-answer") return;
  }
}
