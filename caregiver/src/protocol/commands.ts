import { noElectrode, type Montage } from "./montage";
import type { Settings } from "./reports";

/** A command that is sent with a token and answered by a result. */
export type Request =
  | { type: "acknowledge"; number: number }
  | { type: "mute"; seconds: number }
  | { type: "testAlarm" }
  | { type: "setClock"; time: number }
  | ({ type: "setSettings" } & Settings)
  | ({ type: "setMontage" } & Montage)
  | { type: "modelBegin"; length: number }
  | { type: "modelCommit" }
  | { type: "setKey"; key: Uint8Array }
  | { type: "setPasskey"; isOn: boolean }
  | { type: "ping" }
  | { type: "judge"; number: number; verdict: number }
  | ({ type: "setWiring"; wiring: number } & Montage)
  | { type: "calibrateBattery"; millivolts: number };

export type Command =
  | (Request & { token: number })
  | { type: "hello"; protocol: number }
  | { type: "sync"; number: number }
  | { type: "modelChunk"; offset: number; data: Uint8Array }
  | { type: "readClip"; alarm: number; offset: number }
  | { type: "stream"; from: number };

export const commandCodes: Record<Command["type"], number> = {
  hello: 0x81,
  sync: 0x82,
  acknowledge: 0x83,
  mute: 0x84,
  testAlarm: 0x85,
  setClock: 0x86,
  setSettings: 0x87,
  setMontage: 0x88,
  modelBegin: 0x89,
  modelChunk: 0x8a,
  modelCommit: 0x8b,
  readClip: 0x8c,
  setKey: 0x8d,
  setPasskey: 0x8e,
  ping: 0x8f,
  judge: 0x90,
  setWiring: 0x91,
  calibrateBattery: 0x92,
  stream: 0x93,
};

const u16 = (value: number) => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number) => [...u16(value), ...u16(value >>> 16)];
const pairsOf = (montage: Montage) =>
  montage.positive.flatMap((positive, channel) => [positive, montage.negative[channel] ?? noElectrode]);

export function encodeCommand(command: Command): Uint8Array<ArrayBuffer> {
  const bytes = [commandCodes[command.type], ...("token" in command ? u16(command.token) : []), ...fieldsOf(command)];
  return Uint8Array.from(command.type === "modelChunk" ? [...bytes, ...u16(crc32(bytes))] : bytes);
}

function fieldsOf(command: Command): number[] {
  switch (command.type) {
    case "hello":
      return [command.protocol];
    case "sync":
    case "acknowledge":
      return u32(command.number);
    case "mute":
      return u16(command.seconds);
    case "testAlarm":
    case "modelCommit":
    case "ping":
      return [];
    case "setKey":
      return [...command.key];
    case "setPasskey":
      return [Number(command.isOn)];
    case "setClock":
      return u32(command.time);
    case "setSettings":
      return [command.mainsHz, command.sensitivity, command.spikeWaveAlarmSeconds];
    case "setMontage":
      return [command.positive.length, ...pairsOf(command)];
    case "setWiring":
      return [(command.wiring << 4) | command.positive.length, ...pairsOf(command)];
    case "calibrateBattery":
      return u16(command.millivolts);
    case "modelBegin":
      return u16(command.length);
    case "modelChunk":
      return [...u16(command.offset), ...command.data];
    case "judge":
      return [...u32(command.number), command.verdict];
    case "stream":
      return u32(command.from);
    case "readClip":
      return [...u32(command.alarm), ...u16(command.offset)];
  }
}

function crc32(bytes: number[]): number {
  const reversedPolynomial = 0xedb88320;
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? reversedPolynomial : 0);
  }
  return ~crc >>> 0;
}
