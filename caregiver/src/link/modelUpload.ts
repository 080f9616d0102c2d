import type { Outcome } from "../protocol/names";
import { maxTries, type Connection } from "./connection";

const minModelBytes = 16;
export const maxModelBytes = 8192;
const chunkBytes = 15;
const windowBytes = 4 * chunkBytes;

/** Sends a model file; the device judges it. `progress` is told the share sent, 0 to 1. */
export async function uploadModel(
  connection: Connection,
  file: Uint8Array,
  progress: (share: number) => void,
): Promise<Outcome> {
  if (file.length < minModelBytes) return "not-a-model";
  if (file.length > maxModelBytes) return "too-large";
  const begun = await connection.request({ type: "modelBegin", length: file.length });
  if (begun !== "ok") return begun;

  let taken = 0;
  for (let stalls = 0; taken < file.length;) {
    if (stalls === maxTries) return "no-answer";
    const start = taken;
    const end = Math.min(start + windowBytes, file.length);
    for (let offset = start; offset < end; offset += chunkBytes) {
      connection.write({ type: "modelChunk", offset, data: file.subarray(offset, offset + chunkBytes) });
    }
    await connection.expect((report) => {
      if (report.type === "modelProgress" && report.offset <= end) taken = Math.max(taken, report.offset);
      return taken === end || undefined;
    });
    stalls = taken === start ? stalls + 1 : 0;
    progress(taken / file.length);
  }
  return connection.request({ type: "modelCommit" });
}
