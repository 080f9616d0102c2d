import { Diary } from "../../src/diary/diary";
import type { Transport, TransportListener } from "../../src/link/transport";
import { commandCodes, type Command } from "../../src/protocol/commands";
import type { Status } from "../../src/protocol/reports";
import { Watch } from "../../src/watch";
import { description, status } from "./reports";
import { MemoryShelf, settle, VirtualClock } from "./virtual";

const tickSeconds = 0.25;

/** A watch in virtual time, with the test as its device. */
export class Bedside {
  readonly clock = new VirtualClock();
  readonly shelf = new MemoryShelf();
  readonly diary = new Diary(this.shelf);
  readonly watch: Watch;
  isInRange = true;
  dials = 0;

  /** Sent each second; nothing for a device that has hung. */
  heartbeat: Partial<Status> | undefined = {};
  answer: (command: Uint8Array) => Uint8Array[] = () => [];

  private readonly commands: Uint8Array[] = [];
  private readonly replies: Uint8Array[] = [];
  private listener: TransportListener | undefined;
  private isOpen = false;
  private sequence = 0;

  constructor() {
    const transport: Transport = (listener) => {
      this.dials++;
      this.listener = listener;
      return {
        write: (command) => {
          this.commands.push(command);
          this.replies.push(...(command[0] === commandCodes.hello ? description : this.answer(command)));
        },
        close: () => {
          this.listener = undefined;
          this.isOpen = false;
        },
      };
    };
    this.watch = new Watch(transport, this.diary, this.clock);
  }

  static async connected(): Promise<Bedside> {
    const bedside = new Bedside();
    await bedside.run(2);
    return bedside;
  }

  /** What is seen and heard. */
  get signs() {
    return [this.watch.situation.glance, this.watch.situation.sound];
  }

  written(type: Command["type"]): Buffer[] {
    return this.commands.filter((command) => command[0] === commandCodes[type]).map((command) => Buffer.from(command));
  }

  send(...reports: Uint8Array[]): void {
    for (const report of reports) if (this.isOpen) this.listener?.received(report);
  }

  beat(heartbeat: Partial<Status>): void {
    this.heartbeat = heartbeat;
    this.send(status({ sequence: ++this.sequence, ...heartbeat }));
  }

  async run(seconds: number): Promise<void> {
    for (const end = this.clock.now + seconds; this.clock.now < end;) {
      this.clock.now += tickSeconds;
      if (!this.isInRange) this.listener?.closed();
      if (this.listener && !this.isOpen) {
        this.isOpen = true;
        this.listener.opened();
      }
      this.send(...this.replies.splice(0));
      if (this.heartbeat && Number.isInteger(this.clock.now)) this.beat(this.heartbeat);
      this.watch.tick();
      await settle();
    }
  }
}
