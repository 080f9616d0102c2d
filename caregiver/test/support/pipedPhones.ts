// The page's real logic, many phones at once, in the virtual time of whoever holds the pipe: see PipedPhones.cs.
// Each line in is a step for every phone, and each line out is what every phone did.
import { createInterface } from "node:readline";
import { Diary } from "../../src/diary/diary";
import { Access } from "../../src/link/access";
import { Keyring } from "../../src/link/keyring";
import type { Transport, TransportListener } from "../../src/link/transport";
import { linkMark, splitCode, type AccessKey } from "../../src/protocol/accessKey";
import { Watch } from "../../src/watch";
import { quickCryptography } from "./quickCryptography";
import { MemoryShelf, settle, VirtualClock } from "./virtual";

class PipedPhone {
  private readonly clock = new VirtualClock();
  private readonly shelf = new MemoryShelf();
  private readonly cryptography = quickCryptography();
  private outputs: string[] = [];
  private listener: TransportListener | undefined;
  private watch = this.load();

  take(seconds: number, inputs: string[]): void {
    this.clock.now = seconds;
    for (const input of inputs) {
      if (input === "opened" || input === "closed") this.listener?.[input]();
      else if (input === "acknowledge") this.watch.acknowledge();
      else if (input === "reload") this.reload();
      else if (input.startsWith(linkMark)) this.scan(input);
      else this.listener?.received(new Uint8Array(Buffer.from(input, "hex")));
    }
  }

  tick(): void {
    this.watch.tick();
  }

  /** The diary is read back from storage, as it would be the next morning. */
  answer(isLast: boolean) {
    const { glance, sound } = this.watch.situation;
    const alarms = isLast ? new Diary(this.shelf).entries.filter((entry) => entry.type === "alarm") : [];
    const isLive = this.watch.status !== undefined;
    return { glance, sound, isLive, outputs: this.outputs.splice(0), diaryAlarms: alarms.map(({ number }) => number) };
  }

  private load(): Watch {
    const radio = { frames: this.transport("dial"), passkey: this.transport("dial-to-pair") };
    const access = new Access(radio, new Keyring(this.shelf), this.clock, this.cryptography);
    return new Watch(access.transport, new Diary(this.shelf), this.clock);
  }

  private transport(dial: string): Transport {
    return (listener) => {
      this.listener = listener;
      this.outputs.push(dial);
      return {
        write: (frame) => this.outputs.push(Buffer.from(frame).toString("hex")),
        close: () => this.outputs.push("hang-up"),
      };
    };
  }

  private scan(link: string): void {
    new Keyring(this.shelf).keep(splitCode(link) as AccessKey);
    this.reload();
  }

  private reload(): void {
    this.watch.hangUp();
    this.watch = this.load();
  }
}

let phones: PipedPhone[] = [];
for await (const line of createInterface(process.stdin)) {
  const { seconds, inputs, isLast }: { seconds: number; inputs: string[][]; isLast: boolean } = JSON.parse(line);
  inputs.forEach((input, i) => (phones[i] ??= new PipedPhone()).take(seconds, input));
  await settle();
  for (const phone of phones) phone.tick();
  await settle();
  console.log(JSON.stringify(phones.map((phone) => phone.answer(isLast))));
  if (isLast) phones = [];
}
