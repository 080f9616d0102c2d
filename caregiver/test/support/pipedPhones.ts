// The page's real logic, many phones at once, in the virtual time of whoever holds the pipe: see PipedPhones.cs.
// Each line in is a step for every phone, and each line out is what every phone did.
import { createInterface } from "node:readline";
import { Diary } from "../../src/diary/diary";
import type { Transport, TransportListener } from "../../src/link/transport";
import { Watch } from "../../src/watch";
import { MemoryShelf, settle, VirtualClock } from "./virtual";

class PipedPhone {
  private readonly clock = new VirtualClock();
  private readonly shelf = new MemoryShelf();
  private outputs: string[] = [];
  private listener: TransportListener | undefined;

  private readonly transport: Transport = (listener) => {
    this.listener = listener;
    this.outputs.push("dial");
    return {
      write: (message) => this.outputs.push(Buffer.from(message).toString("hex")),
      close: () => this.outputs.push("hang-up"),
    };
  };

  private watch = new Watch(this.transport, new Diary(this.shelf), this.clock);

  take(seconds: number, inputs: string[]): void {
    this.clock.now = seconds;
    for (const input of inputs) {
      if (input === "opened" || input === "closed") this.listener?.[input]();
      else if (input === "acknowledge") this.watch.acknowledge();
      else if (input === "reload") this.reload();
      else this.listener?.received(Buffer.from(input, "hex"));
    }
    this.watch.tick();
  }

  /** The diary is read back from storage, as it would be the next morning. */
  answer(isLast: boolean) {
    const { glance, sound } = this.watch.situation;
    const alarms = isLast ? new Diary(this.shelf).entries.filter((entry) => entry.type === "alarm") : [];
    return { glance, sound, outputs: this.outputs.splice(0), diaryAlarms: alarms.map((entry) => entry.number) };
  }

  private reload(): void {
    this.watch.stop();
    this.watch = new Watch(this.transport, new Diary(this.shelf), this.clock);
  }
}

let phones: PipedPhone[] = [];
for await (const line of createInterface(process.stdin)) {
  const { seconds, inputs, isLast }: { seconds: number; inputs: string[][]; isLast: boolean } = JSON.parse(line);
  inputs.forEach((input, i) => (phones[i] ??= new PipedPhone()).take(seconds, input));
  await settle();
  console.log(JSON.stringify(phones.map((phone) => phone.answer(isLast))));
  if (isLast) phones = [];
}
