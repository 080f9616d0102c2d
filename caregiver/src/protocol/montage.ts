/** Each channel's two electrodes, by number. */
export interface Montage {
  positive: number[];
  negative: number[];
}

/** Seen from above with the nose up: `x` runs to the right ear and `y` to the nose, in percent of the head's radius. */
export interface Electrode {
  name: string;
  x: number;
  y: number;
}

/** A reference, or a place that is not known. */
export const noElectrode = 255;
export const maxChannels = 8;

const midline = (name: string, y: number): Electrode => ({ name, x: 0, y });
const pair = (left: string, right: string, x: number, y: number): Electrode[] => [
  { name: left, x: -x, y },
  { name: right, x, y },
];

/** In the protocol's order. */
export const electrodes: readonly Electrode[] = [
  ...pair("Fp1", "Fp2", 25, 76),
  ...pair("F7", "F8", 65, 47),
  ...pair("F3", "F4", 33, 41),
  midline("Fz", 40),
  ...pair("T7", "T8", 80, 0),
  ...pair("C3", "C4", 40, 0),
  midline("Cz", 0),
  ...pair("P7", "P8", 65, -47),
  ...pair("P3", "P4", 33, -41),
  midline("Pz", -40),
  ...pair("O1", "O2", 25, -76),
  midline("Fpz", 80),
  midline("Oz", -80),
  ...pair("F9", "F10", 81, 59),
  ...pair("FT9", "FT10", 95, 31),
  ...pair("Sp1", "Sp2", 90, 43),
  ...pair("A1", "A2", 100, 0),
  ...pair("FC1", "FC2", 19, 20),
  ...pair("FC5", "FC6", 57, 22),
  ...pair("CP1", "CP2", 19, -20),
  ...pair("CP5", "CP6", 57, -22),
];

/** Reads the interleaved electrodes of `count` channels. */
export function readMontage(bytes: Uint8Array, at: number, count: number): Montage {
  const numbers = [...bytes.subarray(at, at + 2 * count)];
  return { positive: numbers.filter((_, i) => i % 2 === 0), negative: numbers.filter((_, i) => i % 2 === 1) };
}

export interface Channel {
  label: string;
  /** Those with a known place: two, one or none. */
  electrodes: Electrode[];
}

export function channelsOf(montage: Montage): Channel[] {
  return montage.positive.map((number, channel) => {
    const positive = electrodes[number];
    const negative = electrodes[montage.negative[channel] ?? noElectrode];
    const first = positive?.name ?? `Ch${channel + 1}`;
    return {
      label: negative ? `${first}-${negative.name}` : first,
      electrodes: [positive, negative].filter((electrode) => electrode !== undefined),
    };
  });
}

export const Wiring = { bipolar: 0, referential: 1 } as const;

/** The electrode on each input in the referential wiring: in the order in which the channels name them. */
export function inputsOf(montage: Montage): number[] {
  const inputs: number[] = [];
  montage.positive.forEach((positive, channel) => {
    const negative = montage.negative[channel] ?? noElectrode;
    if (positive === noElectrode || !inputs.includes(positive)) inputs.push(positive);
    if (negative !== noElectrode && !inputs.includes(negative)) inputs.push(negative);
  });
  return inputs;
}

function layout(wiring: number, channels: string): Montage & { wiring: number } {
  const pairs = channels.split(" ").map((pair) => pair.split("-"));
  const ends = (end: number) => pairs.map((pair) => electrodes.findIndex(({ name }) => name === pair[end]));
  return { wiring, positive: ends(0), negative: ends(1) };
}

/** Those that hardware/electrodes.md compares. */
export const layouts = {
  bipolar: layout(Wiring.bipolar, "Fp1-F7 F7-T7 T7-P7 C3-P3 Fp2-F8 F8-T8 T8-P8 C4-P4"),
  referential: layout(Wiring.referential, "F7-T7 F7-C3 C3-P3 F8-T8 F8-C4 C4-P4"),
  four: layout(Wiring.bipolar, "F7-P7 C3-P3 F8-P8 C4-P4"),
  two: layout(Wiring.bipolar, "T7-P7 T8-P8"),
};
