import type { Glance } from "../alarm/situation";

const circle = "M50 6a44 44 0 1 0 0 88a44 44 0 1 0 0-88";
const octagon = "M32 6h36l26 26v36L68 94H32L6 68V32z";
const square = "M10 10h80v80H10z";
const waves = "M22 52h10l7-22 11 42 10-42 8 22h10";

// Each state has an outline and a sign of its own, for eyes that cannot tell the colours apart.
const shapes: Record<Glance, { outline: string; sign: string; style: "solid" | "hollow" | "dashed" }> = {
  off: { outline: circle, sign: "M32 50h36", style: "hollow" },
  connecting: { outline: circle, sign: "M32 50h.1M50 50h.1M68 50h.1", style: "dashed" },
  "warming-up": { outline: circle, sign: "M36 30h28L36 70h28z", style: "hollow" },
  ok: { outline: circle, sign: "M29 52l15 15 28-31", style: "solid" },
  warning: { outline: "M50 9l45 80H5z", sign: "M50 38v22M50 75v.1", style: "solid" },
  seizure: { outline: octagon, sign: waves, style: "hollow" },
  alarm: { outline: octagon, sign: waves, style: "solid" },
  fault: { outline: "M50 4l46 46-46 46L4 50z", sign: "M37 37l26 26M63 37L37 63", style: "solid" },
  "link-lost": { outline: square, sign: "M26 44q24-21 48 0M37 58q13-11 26 0M50 72v.1M27 25l46 50", style: "solid" },
  muted: { outline: square, sign: "M26 43h8l13-10v34L34 57h-8zM61 43l14 14M75 43L61 57", style: "hollow" },
};

export function Shape({ glance }: { glance: Glance }) {
  const { outline, sign, style } = shapes[glance];
  return (
    <svg class={`shape ${style}`} viewBox="0 0 100 100" aria-hidden="true">
      <path class="outline" d={outline} />
      <path class="sign" d={sign} />
    </svg>
  );
}
