import type { Clock } from "../clock";
import { decodeReport, isFresher, type Report, type Status } from "../protocol/reports";
import { Connection } from "./connection";
import type { Transport, Wire } from "./transport";

/** Eight missed heartbeats. With a message up to 7 s late, a silent device still shows within 15 s. */
const silenceSeconds = 8;

/** Long enough to connect and to type the passkey. */
const openingSeconds = 50;
const retrySeconds = 1;

/** `connecting` covers the first attempt and dropouts too short to wake anyone for. */
export type LinkHealth = "connecting" | "live" | "lost";

export interface LinkListener {
  connected(connection: Connection): void;
  /** Never called with a status that is repeated or out of order. */
  reported(report: Report): void;
}

/** Keeps a connection up for good, and judges it by the heartbeat alone. */
export class Link {
  connection: Connection | undefined;
  private wire: Wire | undefined;
  private lastStatus: Status | undefined;
  private hasEverOpened = false;
  private lostAt: number;

  /** When to dial if there is no wire, or else to give up on it. */
  private deadline: number;

  constructor(
    private readonly transport: Transport,
    private readonly clock: Clock,
    private readonly listener: LinkListener,
  ) {
    this.deadline = clock.seconds();
    this.lostAt = this.deadline + openingSeconds;
  }

  get health(): LinkHealth {
    if (this.clock.seconds() >= this.lostAt) return "lost";
    return this.lastStatus ? "live" : "connecting";
  }

  /** Nothing unless the link is live, so that old news is never shown. */
  get status(): Status | undefined {
    return this.health === "live" ? this.lastStatus : undefined;
  }

  tick(): void {
    this.wire?.tick?.();
    this.connection?.tick();
    if (this.clock.seconds() < this.deadline) return;
    if (this.wire) this.hangUp();
    else this.dial();
  }

  /** The next ticks dial again. */
  hangUp(): void {
    const wire = this.wire;
    this.connection?.end();
    this.wire = this.connection = this.lastStatus = undefined;
    this.deadline = this.clock.seconds() + retrySeconds;
    wire?.close();
  }

  private dial(): void {
    // An abandoned attempt may still call back.
    const wire: Wire = this.transport({
      opened: () => {
        if (this.wire === wire) this.open(wire);
      },
      received: (message) => {
        if (this.wire === wire) this.receive(message);
      },
      closed: () => {
        if (this.wire === wire) this.hangUp();
      },
    });
    this.wire = wire;
    this.deadline = this.clock.seconds() + openingSeconds;
  }

  private open(wire: Wire): void {
    this.deadline = this.clock.seconds() + silenceSeconds;
    if (!this.hasEverOpened) this.lostAt = Math.min(this.lostAt, this.deadline);
    this.hasEverOpened = true;
    this.connection = new Connection(wire, this.clock);
    this.listener.connected(this.connection);
  }

  private receive(message: Uint8Array): void {
    const report = decodeReport(message);
    if (!report || !this.connection) return;
    if (report.type === "status") {
      if (this.lastStatus && !isFresher(report, this.lastStatus)) return;
      this.lastStatus = report;
      this.lostAt = this.deadline = this.clock.seconds() + silenceSeconds;
    }
    this.connection.take(report);
    this.listener.reported(report);
  }
}
