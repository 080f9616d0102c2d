import { maxChannels, readMontage, type Montage } from "./montage";

export interface Status {
  type: "status";
  boot: number;
  sequence: number;
  state: number;
  cause: number;
  flags: number;
  batteryPercent: number;
  shed: number;
  preictalPercent: number;
  muteSeconds: number;
  contact: number;
  newestEvent: number;
}

export interface Alert {
  type: "alert";
  number: number;
  alarm: number;
  flags: number;
  kind: number;
  origin: number;
  sinceOnsetSeconds: number;
  durationSeconds: number;
}

export interface LogEvent {
  type: "event";
  number: number;
  kind: number;
  flags: number;
  time: number;
  detail: number;
  origin: number;
  seconds: number;
  channels: number;
  value: number;
}

export interface Info {
  type: "info";
  protocol: number;
  logId: number;
  instructionsPerSecond: number;
  lostFrames: number;
  uptimeSeconds: number;
  models: number;
}

export interface Settings {
  mainsHz: number;
  sensitivity: number;
  spikeWaveAlarmSeconds: number;
}

export interface Inputs {
  type: "inputs";
  wiring: number;
  /** A bit per input of the chip whose electrode is off. */
  positiveOff: number;
  negativeOff: number;
}

export interface Battery {
  type: "battery";
  millivolts: number;
  flags: number;
}

export type Report =
  | Status
  | Alert
  | LogEvent
  | Info
  | Inputs
  | Battery
  | { type: "result"; token: number; command: number; code: number; detail: number }
  | ({ type: "settings" } & Settings)
  | ({ type: "montage" } & Montage)
  | { type: "modelProgress"; offset: number }
  | { type: "clipData"; tag: number; offset: number; data: Uint8Array }
  | { type: "access"; flags: number }
  | { type: "signal"; second: number; time: number; flags: number; run: number; channels: number; contact: number }
  | { type: "signalData"; tag: number; piece: number; data: Uint8Array };

export const clipPieceBytes = 16;

/** Gives nothing for a report that is too short or of an unknown type. */
export function decodeReport(bytes: Uint8Array): Report | undefined {
  try {
    return read(bytes);
  } catch (error) {
    // DataView checks every length for us.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function read(bytes: Uint8Array): Report | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const u8 = (at: number) => view.getUint8(at);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);

  switch (u8(0)) {
    case 0x01:
      return {
        type: "status",
        boot: u8(1),
        sequence: u16(2),
        state: u8(4),
        cause: u8(5),
        flags: u8(6),
        batteryPercent: u8(7),
        shed: u8(8),
        preictalPercent: u8(9),
        muteSeconds: u16(10),
        contact: u32(12),
        newestEvent: u32(16),
      };
    case 0x02:
      return {
        type: "alert",
        number: u32(1),
        alarm: u32(5),
        flags: u8(9),
        kind: u8(10),
        origin: u8(11),
        sinceOnsetSeconds: u16(12),
        durationSeconds: u16(14),
      };
    case 0x03:
      return {
        type: "event",
        number: u32(1),
        kind: u8(5),
        flags: u8(6),
        time: u32(7),
        detail: u8(11),
        origin: u8(12),
        seconds: u16(13),
        channels: u8(15),
        value: u32(16),
      };
    case 0x04:
      return { type: "result", token: u16(1), command: u8(3), code: u8(4), detail: u8(5) };
    case 0x05:
      return {
        type: "info",
        protocol: u8(1),
        logId: u32(2),
        instructionsPerSecond: u32(6),
        lostFrames: u32(10),
        uptimeSeconds: u32(14),
        models: u8(18),
      };
    case 0x06:
      return { type: "settings", mainsHz: u8(1), sensitivity: u8(2), spikeWaveAlarmSeconds: u8(3) };
    case 0x07: {
      const count = u8(1);
      const isWhole = count >= 1 && count <= maxChannels && bytes.length >= 2 + 2 * count;
      return isWhole ? { type: "montage", ...readMontage(bytes, 2, count) } : undefined;
    }
    case 0x08:
      return { type: "modelProgress", offset: u16(1) };
    case 0x09:
      return { type: "clipData", tag: u8(1), offset: u16(2), data: bytes.slice(4, 4 + clipPieceBytes) };
    case 0x0a:
      return { type: "access", flags: u8(1) };
    case 0x0b:
      return {
        type: "signal",
        second: u32(1),
        time: u32(5),
        flags: u8(9),
        run: u8(10),
        channels: u8(11),
        contact: u32(12),
      };
    case 0x0c:
      return { type: "signalData", tag: u8(1), piece: u8(2), data: bytes.slice(3) };
    case 0x0d:
      return { type: "inputs", wiring: u8(1), positiveOff: u8(2), negativeOff: u8(3) };
    case 0x0e:
      return { type: "battery", millivolts: u16(1), flags: u8(3) };
    default:
      return undefined;
  }
}

/** Whether `next` is later than `last`, so that a repeated or late status cannot pass for a heartbeat. */
export function isFresher(next: Status, last: Status): boolean {
  const bootsAhead = (next.boot - last.boot) & 0xff;
  const ahead = (next.sequence - last.sequence) & 0xffff;
  return bootsAhead === 0 ? ahead > 0 && ahead < 0x8000 : bootsAhead < 0x80;
}
