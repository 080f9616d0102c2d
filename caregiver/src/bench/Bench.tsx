import { usePhone } from "../ui/context";
import { stopwatch } from "../ui/format";
import { rowMicrovolts, Traces } from "../ui/Traces";
import { useBench, type BenchView } from "./useBench";

/** Beside the page under `edgewave live`: the EEG, and buttons that make things happen to the device. */
export function Bench() {
  const { bench, trace } = usePhone().words;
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
          <Traces traces={view.traces} title={trace.title} />
          <p class="hint">
            {trace.scale(view.traceSeconds, rowMicrovolts)}. {view.isBuzzing && <strong>{bench.buzzer}</strong>}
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
