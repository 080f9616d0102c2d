import {
  channelsOf,
  electrodes as places,
  inputsOf,
  Wiring,
  type Channel,
  type Electrode,
  type Montage,
} from "../protocol/montage";
import { causeOf, type Cause } from "../protocol/names";
import type { Inputs } from "../protocol/reports";

export interface Contact {
  channels: (Channel & { cause: Cause | undefined })[];
  electrodes: (Electrode & { isGood: boolean })[];
  isReferenceOff: boolean;
}

/** The device judges channels. An electrode is cleared by any good channel that it belongs to, or by the chip naming another. */
export function contactOf(montage: Montage, contact: number, inputs?: Inputs): Contact {
  const channels = channelsOf(montage).map((channel, index) => ({
    ...channel,
    cause: causeOf((contact >>> (4 * index)) & 0xf),
  }));
  const named = inputs && contact !== 0 ? electrodesOff(montage, inputs) : [];
  const isReferenceOff = contact !== 0 && inputs?.wiring === Wiring.referential && inputs.negativeOff !== 0;
  const isExplained = (channel: Channel) => isReferenceOff || channel.electrodes.some((end) => named.includes(end));
  const electrodes = [...new Set(channels.flatMap((channel) => channel.electrodes))].map((electrode) => {
    const own = channels.filter((channel) => channel.electrodes.includes(electrode));
    return {
      ...electrode,
      isGood: own.some(({ cause }) => !cause) || (!named.includes(electrode) && own.some(isExplained)),
    };
  });
  return { channels, electrodes, isReferenceOff };
}

function electrodesOff(montage: Montage, { wiring, positiveOff, negativeOff }: Inputs): Electrode[] {
  const flagged = (numbers: number[], bits: number) =>
    numbers.flatMap((number, input) => ((bits >> input) & 1 ? (places[number] ?? []) : []));
  return wiring === Wiring.referential
    ? flagged(inputsOf(montage), positiveOff)
    : [...flagged(montage.positive, positiveOff), ...flagged(montage.negative, negativeOff)];
}
