import type { Clock } from "../clock";
import type { Connection } from "../link/connection";
import { AlertFlag, has, stateOf, StatusFlag } from "../protocol/names";
import type { Alert, Status } from "../protocol/reports";

/** A press silences the page at once. If the device still alarms this much later, the page sounds again. */
const hushSeconds = 5;

const emergencySeconds = 5 * 60;

/** What the caregiver is told about one alarm. */
export interface Episode {
  /** The number of its event in the device's log. */
  alarm: number;
  sinceOnsetSeconds: number;
  /** The device restarted meanwhile, so the onset may lie further back. */
  isLowerBound: boolean;
  isTest: boolean;
  /** Past five minutes. */
  isEscalated: boolean;
  /** It sounded here, and was acknowledged by someone else. */
  isAnsweredElsewhere: boolean;
}

/** Holds an alarm until a person acknowledges it, whatever becomes of the link. */
export class AlarmLatch {
  private isDeviceAlarming = false;
  private isSeizureOngoing = false;
  private alert: Alert | undefined;
  private highestNumber = 0;
  private onsetAt = 0;

  /** False while `alert` may belong to an earlier alarm than the one that sounds. */
  private isAlertCurrent = false;
  private isDismissed = false;
  private hushedUntil = -Infinity;
  private newestEvent = 0;

  /** After a press that came before its alert: the newest event by then. A later alert has not been heard. 0 for none. */
  private pressedThroughEvent = 0;
  private unconfirmed: number | undefined;
  private isSending = false;

  // The last alert that came while it was unanswered, and the last that was pressed for here.
  private heardNumber: number | undefined;
  private pressedNumber: number | undefined;

  constructor(private readonly clock: Clock) {}

  get isRaised(): boolean {
    return this.isDeviceAlarming;
  }

  get isHushed(): boolean {
    return this.clock.seconds() < this.hushedUntil;
  }

  /** Outlasts the alarm until it is dismissed: the person needs care for longer than the EEG shows a seizure. */
  get episode(): Episode | undefined {
    if (!this.alert) return undefined;
    const { alarm, flags, number } = this.alert;
    const isTest = has(flags, AlertFlag.test);
    if (this.isRaised ? !this.isAlertCurrent : this.isDismissed || isTest) return undefined;

    // The device escalates, but its word may be cut off with the seizure still going on.
    const sinceOnsetSeconds = Math.floor(this.clock.seconds() - this.onsetAt);
    const isOverdue = this.isSeizureOngoing && sinceOnsetSeconds >= emergencySeconds;
    return {
      alarm,
      sinceOnsetSeconds,
      isLowerBound: has(flags, AlertFlag.restarted),
      isTest,
      isEscalated: isOverdue || has(flags, AlertFlag.escalated),
      isAnsweredElsewhere: !this.isRaised && number === this.heardNumber && number !== this.pressedNumber,
    };
  }

  takeStatus(status: Status): void {
    this.isDeviceAlarming = stateOf(status.state) === "alarm";
    this.isSeizureOngoing = has(status.flags, StatusFlag.seizure);
    this.newestEvent = status.newestEvent;
    if (this.isDeviceAlarming) {
      this.isDismissed = false;
    } else {
      this.isAlertCurrent = false;
      this.pressedThroughEvent = 0;
      this.hushedUntil = -Infinity;
    }
  }

  takeAlert(alert: Alert): void {
    const last = this.alert;
    if (alert.number < this.highestNumber) return;
    this.highestNumber = alert.number;

    // A late message makes the onset look later, so the earliest estimate is the best.
    const onsetAt = this.clock.seconds() - alert.sinceOnsetSeconds;
    this.onsetAt = alert.alarm === last?.alarm ? Math.min(this.onsetAt, onsetAt) : onsetAt;
    this.alert = alert;
    this.isAlertCurrent = !has(alert.flags, AlertFlag.acknowledged);
    if (this.isAlertCurrent) this.heardNumber = alert.number;
    if (alert.number <= this.pressedThroughEvent && this.isHushed) this.unconfirmed = this.pressedNumber = alert.number;
    else if (alert.number !== last?.number) this.hushedUntil = -Infinity;
    this.pressedThroughEvent = 0;
  }

  /** With no link, the press ends the alarm on the page, and reaches the device when the link is back. */
  acknowledge(isLinkLive: boolean): void {
    this.hushedUntil = this.clock.seconds() + hushSeconds;
    this.pressedThroughEvent = isLinkLive && !this.isAlertCurrent ? this.newestEvent : 0;
    if (this.isAlertCurrent) this.unconfirmed = this.pressedNumber = this.alert?.number;
    if (!isLinkLive) this.isDeviceAlarming = false;
  }

  dismissEpisode(): void {
    this.isDismissed = true;
  }

  /** No message outlives a connection, and a device that lost its flash in between counts from lower down. */
  beginConnection(): void {
    this.highestNumber = 0;

    // The first alert of this connection may be of an alarm that the person who pressed has never heard.
    this.pressedThroughEvent = 0;
  }

  /** For when the log is another than the one that the last alert's numbers belong to. */
  forgetAlert(): void {
    this.alert = this.unconfirmed = this.heardNumber = this.pressedNumber = undefined;
    this.isAlertCurrent = false;
  }

  /** Tells the device of a press that it has not confirmed yet. */
  async deliver(connection: Connection): Promise<void> {
    const number = this.unconfirmed;
    if (number === undefined || this.isSending) return;
    this.isSending = true;
    const outcome = await connection.request({ type: "acknowledge", number });
    this.isSending = false;
    if (outcome !== "no-answer" && this.unconfirmed === number) this.unconfirmed = undefined;
  }
}
