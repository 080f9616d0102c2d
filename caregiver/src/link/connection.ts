import type { Clock } from "../clock";
import { commandCodes, encodeCommand, type Command, type Request } from "../protocol/commands";
import { outcomeOf, type Outcome } from "../protocol/names";
import type { Report } from "../protocol/reports";
import type { Wire } from "./transport";

/** How long to wait for an answer before asking again. */
export const resendSeconds = 1;

/** How often to ask in vain before giving up. */
export const maxTries = 10;

interface Waiter {
  deadline: number;
  offer(report: Report): void;
  giveUp(): void;
}

/** Questions and answers over one open link. Tokens and unfinished questions end with it. */
export class Connection {
  private readonly waiters = new Set<Waiter>();
  private token = 0;
  private isEnded = false;

  constructor(
    private readonly wire: Wire,
    private readonly clock: Clock,
  ) {}

  get isOpen(): boolean {
    return !this.isEnded;
  }

  write(command: Command): void {
    if (this.isOpen) this.wire.write(encodeCommand(command));
  }

  /** Repeats a command under one token until the device answers. */
  async request(request: Request): Promise<Outcome> {
    const token = (this.token = (this.token + 1) & 0xffff);
    const command = commandCodes[request.type];
    for (let tries = 0; tries < maxTries && this.isOpen; tries++) {
      this.write({ ...request, token });
      const outcome = await this.expect((report) =>
        report.type === "result" && report.token === token && report.command === command
          ? outcomeOf(report)
          : undefined,
      );
      if (outcome) return outcome;
    }
    return "no-answer";
  }

  /** Shows `pick` each report until it gives a value. Gives nothing once it is time to ask again. */
  expect<Value>(pick: (report: Report) => Value | undefined): Promise<Value | undefined> {
    if (!this.isOpen) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const finish = (value?: Value) => {
        this.waiters.delete(waiter);
        resolve(value);
      };
      const waiter: Waiter = {
        deadline: this.clock.seconds() + resendSeconds,
        offer: (report) => {
          const value = pick(report);
          if (value !== undefined) finish(value);
        },
        giveUp: finish,
      };
      this.waiters.add(waiter);
    });
  }

  take(report: Report): void {
    for (const waiter of this.waiters) waiter.offer(report);
  }

  tick(): void {
    for (const waiter of this.waiters) {
      if (this.clock.seconds() >= waiter.deadline) waiter.giveUp();
    }
  }

  end(): void {
    this.isEnded = true;
    for (const waiter of this.waiters) waiter.giveUp();
  }
}
