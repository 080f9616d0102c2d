import type { Clock } from "../clock";
import { commandCodes } from "../protocol/commands";
import type { Report } from "../protocol/reports";
import type { Connection } from "./connection";

export const traceSeconds = 5;

const samplesPerSecond = 50;
const microvoltsPerUnit = 0.7153;
const pieceBytes = 54;
const renewSeconds = 3;
const From = { goOn: 0, stop: -1 } as const;

/** The last seconds of what the detector sees, for as long as someone keeps looking. */
export class LiveSignal {
  /** The wearable's firmware, its board or this phone's Bluetooth cannot do it. */
  isRefused = false;

  private seconds = new Map<number, Int16Array>();
  private latest: { second: number; run: number; channels: number; bytes: number[]; at: number } | undefined;
  private wantedUntil = -Infinity;
  private renewAt: number | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly clock: Clock,
  ) {}

  /** By channel, in microvolts; NaN where nothing came. Asking for it is what keeps it coming. */
  look(): number[][] {
    this.wantedUntil = this.clock.seconds() + renewSeconds;
    if (!this.latest) return [];

    // A trace that stands still must not pass for a live one.
    const { second, channels, at } = this.latest;
    const last = second - Number(!this.seconds.has(second)) + Math.max(0, Math.floor(this.clock.seconds() - at - 1));
    return Array.from({ length: channels }, (_, channel) =>
      Array.from({ length: traceSeconds * samplesPerSecond }, (_, i) => {
        const samples = this.seconds.get(last + 1 - traceSeconds + Math.floor(i / samplesPerSecond));
        return (samples?.[channel * samplesPerSecond + (i % samplesPerSecond)] ?? NaN) * microvoltsPerUnit;
      }),
    );
  }

  tick(): void {
    const now = this.clock.seconds();
    if (now < this.wantedUntil && now >= (this.renewAt ?? now)) {
      this.renewAt = now + renewSeconds;
      this.connection.write({ type: "stream", from: From.goOn });
    } else if (now >= this.wantedUntil && this.renewAt !== undefined) {
      this.renewAt = this.latest = undefined;
      this.connection.write({ type: "stream", from: From.stop });
    }
  }

  take(report: Report): void {
    const { latest } = this;
    if (report.type === "result" && report.command === commandCodes.stream) this.isRefused = true;
    else if (report.type === "signal") {
      const isKept = (second: number) => report.run === latest?.run && second >= report.second - traceSeconds;
      this.seconds = new Map([...this.seconds].filter(([second]) => isKept(second)));
      this.latest = { ...report, bytes: [], at: this.clock.seconds() };
      this.isRefused = false;
    } else if (report.type === "signalData" && latest) {
      if (report.tag !== (latest.second & 0xff) || report.piece * pieceBytes !== latest.bytes.length) return;
      latest.bytes.push(...report.data);
      if (latest.bytes.length !== 2 * samplesPerSecond * latest.channels) return;
      const view = new DataView(Uint8Array.from(latest.bytes).buffer);
      const samples = Int16Array.from({ length: view.byteLength / 2 }, (_, i) => view.getInt16(2 * i, true));
      this.seconds.set(latest.second, samples);
    }
  }
}
