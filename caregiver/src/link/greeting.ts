import type { Clock } from "../clock";
import { protocolVersion } from "../protocol/names";
import type { Info, Report } from "../protocol/reports";
import type { Connection } from "./connection";

/** Whether this connection is of protocol version 2. */
export const hasKey = (info: Info): boolean => info.protocol >= 2;

/** Says hello until the device has described itself. */
export async function greet(connection: Connection): Promise<void> {
  const missing = new Set<Report["type"]>(["info", "settings", "montage"]);
  while (missing.size > 0 && connection.isOpen) {
    connection.write({ type: "hello", protocol: protocolVersion });
    await connection.expect((report) => {
      if (report.type === "info" && missing.has("info") && hasKey(report)) missing.add("access");
      return (missing.delete(report.type) && missing.size === 0) || undefined;
    });
  }
}

export async function setClock(connection: Connection, clock: Clock): Promise<void> {
  while (connection.isOpen) {
    const outcome = await connection.request({ type: "setClock", time: Math.round(clock.unixSeconds()) });
    if (outcome !== "no-answer") return;
  }
}
