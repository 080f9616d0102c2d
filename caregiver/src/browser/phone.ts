import type { Situation } from "../alarm/situation";
import { Diary } from "../diary/diary";
import type { Transport } from "../link/transport";
import { loadPreferences, savePreferences, type Preferences } from "../preferences";
import { Watch } from "../watch";
import { chooseLanguage, type Language } from "../wording/languages";
import { chooseWearable } from "./bluetooth";
import { browserClock } from "./browserClock";
import { localShelf } from "./localShelf";
import { PhoneBattery } from "./phoneBattery";
import { ScreenLock } from "./screenLock";
import { socketTransport } from "./socket";
import { Speaker } from "./speaker";

/** Where the device is: in Bluetooth range, or inside `edgewave live`, fed by a simulation or by a real board. */
export type Source = "bluetooth" | "simulator" | "board";

/** Joins the watch to the browser: its radio, speaker, screen and storage. */
export class Phone {
  readonly clock = browserClock();
  readonly speaker = new Speaker(this.clock);
  readonly screenLock = new ScreenLock(this.clock);
  readonly battery = new PhoneBattery();
  readonly diary: Diary;
  watch: Watch | undefined;
  situation: Situation = { glance: "off" };
  didChoiceFail = false;

  private readonly shelf = localShelf("edgewave.");
  preferences = loadPreferences(this.shelf);

  constructor(readonly source: Source) {
    // Simulated seizures must never turn up in a person's diary.
    this.diary = new Diary(source === "simulator" ? localShelf("edgewave.simulator.") : this.shelf);
  }

  get language(): Language {
    return chooseLanguage(this.preferences.language, navigator.languages);
  }

  async connect(): Promise<void> {
    let transport: Transport | undefined = socketTransport;
    if (this.source === "bluetooth") transport = await chooseWearable().catch(() => undefined);
    this.didChoiceFail = !transport;
    if (!transport) return;
    this.watch?.stop();
    this.watch = new Watch(transport, this.diary, this.clock);

    // Asks the browser not to clear the diary when space runs short.
    void (navigator as Partial<Navigator>).storage?.persist();
  }

  disconnect(): void {
    this.watch?.stop();
    this.watch = undefined;
  }

  prefer(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change };
    savePreferences(this.shelf, this.preferences);
  }

  tick(): void {
    this.watch?.tick();
    this.situation = this.watch?.situation ?? { glance: "off" };
    this.speaker.sound(this.situation.sound);
    this.screenLock.hold(this.watch !== undefined);
  }
}
