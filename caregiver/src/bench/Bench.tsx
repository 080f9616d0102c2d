import { usePhone } from "../ui/context";
import { stopwatch } from "../ui/format";
import { useBench, type BenchView } from "./useBench";

const rowMicrovolts = 200;
const rowHeight = 36;
const labelWidth = 64;
const traceWidth = 400;

/** Beside the page under `edgewave live`: the EEG, and buttons that make things happen to the device. */
export function Bench() {
  const { bench } = usePhone().words;
  const { view, perform } = useBench();
  const buttons = (title: string, actions: BenchView["actions"]) =>
    actions.length > 0 && (
      <section class="stack">
        <h3>{title}</h3>
        <div class="pair">
          {actions.map(({ name, isActive }) => (
            <button key={name} aria-pressed={isActive} onClick={() => perform(name)}>
              {bench.actions[name]}
            </button>
          ))}
        </div>
      </section>
    );
  return (
    <aside class="screen" aria-labelledby="bench-title">
      <h2 id="bench-title">{bench.title}</h2>
      {view ? (
        <>
          <p>
            {view.title ?? bench.synthetic} · {stopwatch(view.seconds)} · {view.speed}×
          </p>
          {view.isOver && <p class="notice">{bench.ended}</p>}
          <Traces view={view} />
          <p class="hint">
            {bench.scale(view.traceSeconds, rowMicrovolts)}. {view.isBuzzing && <strong>{bench.buzzer}</strong>}
          </p>
          {buttons(
            bench.wearer,
            view.actions.filter((action) => !action.isFault),
          )}
          {buttons(
            bench.faults,
            view.actions.filter((action) => action.isFault),
          )}
        </>
      ) : (
        <p class="notice">{bench.unreachable}</p>
      )}
    </aside>
  );
}

function Traces({ view: { traces } }: { view: BenchView }) {
  const { bench } = usePhone().words;
  const points = (microvolts: number[]) =>
    microvolts
      .map((value, i) => {
        const rows = Math.max(-1.5, Math.min(1.5, value / rowMicrovolts));
        return `${(labelWidth + (i * traceWidth) / microvolts.length).toFixed(1)},${(-rows * rowHeight).toFixed(1)}`;
      })
      .join(" ");
  return (
    <svg
      class="traces"
      viewBox={`0 0 ${labelWidth + traceWidth} ${(traces.length + 1) * rowHeight}`}
      role="img"
      aria-label={bench.trace}
    >
      {traces.map(({ label, microvolts }, row) => (
        <g key={row} transform={`translate(0 ${(row + 1) * rowHeight})`}>
          <text x="8">{label}</text>
          <polyline points={points(microvolts)} />
        </g>
      ))}
    </svg>
  );
}
