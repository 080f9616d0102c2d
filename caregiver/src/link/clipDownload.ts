import { commandCodes } from "../protocol/commands";
import { outcomeOf, type Outcome } from "../protocol/names";
import { clipPieceBytes } from "../protocol/reports";
import { maxTries, type Connection } from "./connection";

const windowBytes = 16 * clipPieceBytes;
const maxOffset = 0xffff;

/** Gives the bytes of an alarm's clip, or why not. */
export async function downloadClip(connection: Connection, alarm: number): Promise<Uint8Array | Outcome> {
  const bytes: number[] = [];
  for (let stalls = 0; stalls < maxTries && bytes.length <= maxOffset;) {
    const start = bytes.length;
    connection.write({ type: "readClip", alarm, offset: start });
    const ending = await connection.expect((report) => {
      if (report.type === "result" && report.command === commandCodes.readClip) return outcomeOf(report);
      if (report.type !== "clipData" || report.tag !== (alarm & 0xff) || report.offset !== bytes.length) return;
      bytes.push(...report.data);
      if (report.data.length < clipPieceBytes) return "complete";
      return bytes.length === start + windowBytes ? "more" : undefined;
    });
    if (ending === "complete") return Uint8Array.from(bytes);
    if (ending && ending !== "more") return ending;
    stalls = bytes.length === start ? stalls + 1 : 0;
  }
  return "no-answer";
}
