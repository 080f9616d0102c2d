import { channelsOf, maxChannels, readMontage } from "./montage";

/** The EEG around an alarm. */
export interface Clip {
  labels: string[];
  samplesPerSecond: number;
  secondsBeforeAlarm: number;
  microvoltsPerUnit: number;
  /** A second each, laid out as in EDF: channel after channel of little-endian 16-bit samples. */
  records: Uint8Array[];
}

const version = 1;
const headerBytes = 28;

/** Gives nothing for a clip of another version, or without one whole second. */
export function decodeClip(bytes: Uint8Array): Clip | undefined {
  const [format, channels = 0, samplesPerSecond = 0, secondsBeforeAlarm = 0] = bytes;
  const recordBytes = 2 * channels * samplesPerSecond;
  if (format !== version || channels > maxChannels || recordBytes === 0 || bytes.length < headerBytes + recordBytes) {
    return undefined;
  }

  const body = bytes.subarray(headerBytes);
  return {
    labels: channelsOf(readMontage(bytes, 12, channels)).map((channel) => channel.label),
    samplesPerSecond,
    secondsBeforeAlarm,
    microvoltsPerUnit: new DataView(bytes.buffer, bytes.byteOffset).getUint32(8, true) / 1e6,
    records: Array.from({ length: Math.floor(body.length / recordBytes) }, (_, second) =>
      body.subarray(second * recordBytes, (second + 1) * recordBytes),
    ),
  };
}
