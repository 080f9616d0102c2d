export const rowMicrovolts = 200;

const rowHeight = 36;
const labelWidth = 64;
const traceWidth = 400;

/** EEG, a row for each channel. A sample that is not a number leaves a gap. */
export function Traces({ traces, title }: { traces: { label: string; microvolts: number[] }[]; title: string }) {
  const path = (microvolts: number[]) =>
    microvolts
      .map((value, i) => {
        if (Number.isNaN(value)) return "";
        const rows = Math.max(-1.5, Math.min(1.5, value / rowMicrovolts));
        const pen = Number.isNaN(microvolts[i - 1] ?? NaN) ? "M" : "L";
        return `${pen}${(labelWidth + (i * traceWidth) / microvolts.length).toFixed(1)},${(-rows * rowHeight).toFixed(1)}`;
      })
      .join("");
  return (
    <svg
      class="traces"
      viewBox={`0 0 ${labelWidth + traceWidth} ${(traces.length + 1) * rowHeight}`}
      role="img"
      aria-label={title}
    >
      {traces.map(({ label, microvolts }, row) => (
        <g key={row} transform={`translate(0 ${(row + 1) * rowHeight})`}>
          <text x="8">{label}</text>
          <path d={path(microvolts)} />
        </g>
      ))}
    </svg>
  );
}
