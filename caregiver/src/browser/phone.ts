import type { Situation } from "../alarm/situation";
import { Diary } from "../diary/diary";
import { Access } from "../link/access";
import { Keyring } from "../link/keyring";
import type { Radio } from "../link/transport";
import { loadPreferences, savePreferences, type Preferences } from "../preferences";
import { codeOf, parseCode, type CodeProblem } from "../protocol/accessKey";
import { webCryptography } from "../protocol/cryptography";
import { Watch } from "../watch";
import { chooseLanguage, type Language } from "../wording/languages";
import { chooseWearable, forgetWearable, recallWearable } from "./bluetooth";
import { browserClock } from "./browserClock";
import { forgetfulShelf, localShelf } from "./localShelf";
import { PhoneBattery } from "./phoneBattery";
import { ScreenLock } from "./screenLock";
import { socketRadio } from "./socket";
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
  readonly keyring: Keyring;
  access: Access | undefined;
  watch: Watch | undefined;
  situation: Situation = { glance: "off" };
  didChoiceFail = false;

  /** What was wrong with the last code that was scanned or typed. */
  codeProblem: CodeProblem | undefined;

  private readonly shelf = localShelf("edgewave.");
  preferences = loadPreferences(this.shelf);

  constructor(readonly source: Source) {
    // Simulated seizures must never turn up in a person's diary, nor a simulation's key replace a wearable's.
    this.diary = new Diary(source === "simulator" ? localShelf("edgewave.simulator.") : this.shelf);
    this.keyring = new Keyring(source === "bluetooth" ? this.shelf : forgetfulShelf);
  }

  get language(): Language {
    return chooseLanguage(this.preferences.language, navigator.languages);
  }

  /** Needs a tap, for Bluetooth. While watching it changes only the radio, so that a sounding alarm is kept. */
  async connect(): Promise<void> {
    const isLive = this.source !== "bluetooth";
    const radio = isLive ? socketRadio(this.keyring) : await chooseWearable().catch(() => undefined);
    this.didChoiceFail = !radio;
    if (radio) this.use(radio);
  }

  /** Starts to watch with no tap, where that is possible. */
  async resume(): Promise<void> {
    if (this.source !== "bluetooth") return this.connect();
    const radio = await recallWearable().catch(() => undefined);
    if (radio && !this.watch) this.use(radio);
  }

  disconnect(): void {
    this.watch?.hangUp();
    this.watch = this.access = undefined;
    forgetWearable();
  }

  /** Anyone can send a link with a key in it, so one that would replace another needs a yes. */
  async takeCode(text: string): Promise<void> {
    const key = await parseCode(text, webCryptography);
    this.codeProblem = typeof key === "string" ? key : undefined;
    const { current } = this.keyring;
    if (typeof key === "string" || (current && codeOf(current) === codeOf(key))) return;
    if ((current ?? this.watch) && !confirm(this.language.words.key.confirmReplace)) return;
    this.keyring.keep(key);
    this.dialAfresh();
  }

  forgetKey(): void {
    this.keyring.forget();
    this.dialAfresh();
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

  private use(radio: Radio): void {
    this.access ??= new Access(radio, this.keyring, this.clock, webCryptography);
    this.access.radio = radio;
    if (this.watch) this.dialAfresh();
    else this.watch = new Watch(this.access.transport, this.diary, this.clock);

    // Asks the browser not to clear the diary and the key when space runs short.
    void (navigator as Partial<Navigator>).storage?.persist();
  }

  private dialAfresh(): void {
    this.watch?.hangUp();
    this.access?.startAfresh();
  }
}
