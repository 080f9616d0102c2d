import { contactOf } from "../alarm/contact";
import type { Montage } from "../protocol/montage";
import type { Inputs } from "../protocol/reports";
import { usePhone } from "./context";

/** Each electrode's contact: a ring when good, a filled square when it wants checking. */
export function Head({ montage, contact, inputs }: { montage: Montage; contact: number; inputs: Inputs | undefined }) {
  const { words } = usePhone();
  const { channels, electrodes, isReferenceOff } = contactOf(montage, contact, inputs);
  const toCheck = electrodes.filter((electrode) => !electrode.isGood).map((electrode) => electrode.name);
  const causes = [...new Set(channels.flatMap((channel) => channel.cause ?? []))];
  return (
    <section class="card head">
      <h2>{words.head.title}</h2>
      <svg viewBox="-150 -122 300 232" role="img" aria-label={words.head.picture}>
        <path class="skull" d="M-14-101L0-118l14 17M-101-16c-15-4-15 36 0 32M101-16c15-4 15 36 0 32" />
        <circle class="skull" r="102" />
        <text class="side" x="-122" y="-70">
          {words.head.left}
        </text>
        <text class="side" x="122" y="-70">
          {words.head.right}
        </text>
        {channels.map(({ electrodes: ends, cause }, channel) => (
          <polyline
            key={channel}
            class={cause ? "bad" : "good"}
            points={ends.map(({ x, y }) => `${x},${-y}`).join(" ")}
          />
        ))}
        {electrodes.map(({ name, x, y, isGood }) => (
          <g key={name} class={isGood ? "good" : "bad"} transform={`translate(${x} ${-y})`}>
            <rect x="-14" y="-14" width="28" height="28" rx={isGood ? 14 : 2} />
            <text>{name}</text>
          </g>
        ))}
      </svg>
      {causes.length === 0 && <p>{words.head.allGood}</p>}
      {toCheck.length > 0 && <p class="check">{words.head.check(toCheck.join(", "))}</p>}
      {isReferenceOff && <p class="check">{words.head.reference}</p>}
      {toCheck.length === electrodes.length && causes.length > 0 && <p class="check">{words.head.bias}</p>}
      {causes.map((cause) => (
        <p key={cause} class="hint">
          {words.causes[cause].name}:{" "}
          {channels.flatMap((channel) => (channel.cause === cause ? channel.label : [])).join(", ")}
        </p>
      ))}
    </section>
  );
}
