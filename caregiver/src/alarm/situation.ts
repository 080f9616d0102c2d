import type { LinkHealth } from "../link/link";
import { causeOf, has, stateOf, StatusFlag, type Cause, type DeviceState } from "../protocol/names";
import type { Status } from "../protocol/reports";
import type { Episode } from "./alarmLatch";
import type { Sound } from "./sounds";

/** The device's states, and those that only the page can know. `seizure` is an acknowledged one that goes on. */
export type Glance = DeviceState | "off" | "connecting" | "link-lost" | "seizure";

/** Screen, sound and vibration all follow this one value, so they cannot disagree. */
export interface Situation {
  glance: Glance;
  sound?: Sound | undefined;
  cause?: Cause | undefined;
  episode?: Episode | undefined;
}

export interface Evidence {
  link: LinkHealth;
  status: Status | undefined;
  alarm: { isRaised: boolean; isHushed: boolean; episode: Episode | undefined };
  isLinkLossSnoozed: boolean;
}

const nearlyEmptyPercent = 5;

/** Detection goes on through these. */
const mildCauses: readonly Cause[] = ["low-battery", "storage", "restarted"];

export function assess({ link, status, alarm, isLinkLossSnoozed }: Evidence): Situation {
  const { episode } = alarm;
  if (alarm.isRaised) {
    const sound = episode?.isEscalated ? "emergency" : "alarm";
    return { glance: "alarm", sound: alarm.isHushed ? undefined : sound, episode };
  }
  if (link === "lost") return { glance: "link-lost", sound: isLinkLossSnoozed ? undefined : "link-lost", episode };
  if (link === "connecting" || !status) return { glance: "connecting", episode };
  return { ...assessStatus(status), episode };
}

function assessStatus(status: Status): Situation {
  const state = stateOf(status.state);
  const cause = causeOf(status.cause);
  const unlessMuted = (sound: Sound) => (has(status.flags, StatusFlag.muted) ? undefined : sound);
  if (state === "fault") {
    const isMild = cause && mildCauses.includes(cause) && status.batteryPercent > nearlyEmptyPercent;
    return { glance: state, cause: cause ?? "unknown", sound: unlessMuted(isMild ? "notice" : "fault") };
  }

  // A warning is only shown: most pass, and none may wake anyone.
  return { glance: has(status.flags, StatusFlag.seizure) ? "seizure" : state, cause };
}
