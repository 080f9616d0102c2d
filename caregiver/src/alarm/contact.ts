import { channelsOf, type Channel, type Electrode, type Montage } from "../protocol/montage";
import { causeOf, type Cause } from "../protocol/names";

export interface Contact {
  channels: (Channel & { cause: Cause | undefined })[];
  electrodes: (Electrode & { isGood: boolean })[];
}

/** The device judges channels. An electrode is cleared by any good channel that it belongs to. */
export function contactOf(montage: Montage, contact: number): Contact {
  const channels = channelsOf(montage).map((channel, index) => ({
    ...channel,
    cause: causeOf((contact >>> (4 * index)) & 0xf),
  }));
  const electrodes = [...new Set(channels.flatMap((channel) => channel.electrodes))].map((electrode) => ({
    ...electrode,
    isGood: channels.some((channel) => !channel.cause && channel.electrodes.includes(electrode)),
  }));
  return { channels, electrodes };
}
