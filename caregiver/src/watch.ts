import { AlarmLatch } from "./alarm/alarmLatch";
import { assess, type Situation } from "./alarm/situation";
import type { Clock } from "./clock";
import type { Diary } from "./diary/diary";
import { ClipSync } from "./link/clipSync";
import type { Connection } from "./link/connection";
import { EventSync } from "./link/eventSync";
import { greet, hasKey, setClock } from "./link/greeting";
import { Link } from "./link/link";
import { LiveSignal } from "./link/liveSignal";
import { uploadModel } from "./link/modelUpload";
import type { Transport } from "./link/transport";
import { VerdictSync } from "./link/verdictSync";
import type { Request } from "./protocol/commands";
import type { Montage } from "./protocol/montage";
import { AccessFlag, has, type Outcome } from "./protocol/names";
import type { Battery, Info, Inputs, Report, Settings, Status } from "./protocol/reports";

export const snoozeMinutes = 5;

/** Only a round trip shows that the wearable still hears, and that its reports are not being held back. */
const pingSeconds = 60;

/** Watches over one device: all that the page does, with no screen. Call `tick` a few times a second. */
export class Watch {
  info: Info | undefined;
  settings: Settings | undefined;
  montage: Montage | undefined;

  // Known only to a phone that has the key.
  isPasskeyOn: boolean | undefined;
  inputs: Inputs | undefined;
  battery: Battery | undefined;

  private readonly link: Link;
  private readonly alarm: AlarmLatch;
  private sync: { events: EventSync; clips: ClipSync; verdicts?: VerdictSync; signal?: LiveSignal } | undefined;
  private snoozedUntil = -Infinity;
  private pingAt = Infinity;

  constructor(
    transport: Transport,
    private readonly diary: Diary,
    private readonly clock: Clock,
  ) {
    this.alarm = new AlarmLatch(clock);
    this.link = new Link(transport, clock, {
      connected: (connection) => void this.begin(connection),
      reported: (report) => this.take(report),
    });
  }

  get situation(): Situation {
    return assess({
      link: this.link.health,
      status: this.status,
      alarm: this.alarm,
      isLinkLossSnoozed: this.clock.seconds() < this.snoozedUntil,
    });
  }

  /** Nothing unless the link is live, so that old news is never shown. */
  get status(): Status | undefined {
    return this.link.status;
  }

  /** Only for a phone that has the key. */
  get signal(): LiveSignal | undefined {
    return this.sync?.signal;
  }

  tick(): void {
    this.link.tick();

    // Until the device has named its log, no number of an event can be trusted.
    if (!this.link.connection || !this.sync) return;
    void this.alarm.deliver(this.link.connection);
    this.sync.events.tick();
    if (this.clock.seconds() >= this.pingAt) void this.ping(this.link.connection);

    // While an alarm sounds, the radio is kept free for its acknowledgement.
    if (this.alarm.isRaised) return;
    this.sync.clips.tick();
    this.sync.verdicts?.tick();
    this.sync.signal?.tick();
  }

  acknowledge(): void {
    this.alarm.acknowledge(this.link.health === "live");
    this.tick();
  }

  dismissEpisode(): void {
    this.alarm.dismissEpisode();
  }

  /** Quiets this one loss of the link for a while. The device's own mute cannot, being out of reach. */
  snoozeLinkLoss(): void {
    this.snoozedUntil = this.clock.seconds() + 60 * snoozeMinutes;
  }

  request(request: Request): Promise<Outcome> {
    return this.change((connection) => connection.request(request));
  }

  uploadModel(file: Uint8Array, progress: (share: number) => void): Promise<Outcome> {
    return this.change((connection) => uploadModel(connection, file, progress));
  }

  /** Later ticks dial again. */
  hangUp(): void {
    this.link.hangUp();
  }

  private async begin(connection: Connection): Promise<void> {
    this.sync = this.isPasskeyOn = this.inputs = this.battery = undefined;
    this.alarm.beginConnection();
    await greet(connection);
    await setClock(connection, this.clock);
  }

  private async ping(connection: Connection): Promise<void> {
    this.pingAt = this.clock.seconds() + pingSeconds;
    const outcome = await connection.request({ type: "ping" });
    if (outcome === "no-answer" && connection.isOpen) this.link.hangUp();
  }

  /** Reads the device's description anew afterwards, in case its own report of the change is lost. */
  private async change(action: (connection: Connection) => Promise<Outcome>): Promise<Outcome> {
    const connection = this.link.connection;
    if (!connection) return "no-answer";
    const outcome = await action(connection);
    void greet(connection);
    return outcome;
  }

  private take(report: Report): void {
    this.sync?.events.take(report);
    this.sync?.signal?.take(report);
    if (report.type === "status") {
      this.snoozedUntil = -Infinity;
      this.alarm.takeStatus(report);
    } else if (report.type === "alert") this.alarm.takeAlert(report);
    else if (report.type === "info") this.takeInfo(report);
    else if (report.type === "settings") this.settings = report;
    else if (report.type === "montage") this.montage = report;
    else if (report.type === "inputs") this.inputs = report;
    else if (report.type === "battery") this.battery = report;
    else if (report.type === "access") this.isPasskeyOn = has(report.flags, AccessFlag.passkeyOn);
  }

  private takeInfo(info: Info): void {
    if (this.info && this.info.logId !== info.logId) this.alarm.forgetAlert();
    this.info = info;
    const connection = this.link.connection;
    if (!connection || this.sync?.events.logId === info.logId) return;
    this.pingAt = hasKey(info) ? this.clock.seconds() + pingSeconds : Infinity;
    this.sync = {
      events: new EventSync(info.logId, connection, this.diary, this.clock),
      clips: new ClipSync(info.logId, connection, this.diary, this.clock),
      ...(hasKey(info) && {
        verdicts: new VerdictSync(info.logId, connection, this.diary, this.clock),
        signal: new LiveSignal(connection, this.clock),
      }),
    };
  }
}
