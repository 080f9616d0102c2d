import { useState } from "preact/hooks";
import { traceSeconds, type LiveSignal } from "../link/liveSignal";
import { channelsOf, type Montage } from "../protocol/montage";
import { usePhone } from "./context";
import { rowMicrovolts, Traces } from "./Traces";

/** For whoever places the electrodes. The wearable sends EEG only while this is open. */
export function LiveTrace({ signal, montage }: { signal: LiveSignal; montage: Montage }) {
  const { trace } = usePhone().words;
  const [isOpen, setOpen] = useState(false);
  const samples = isOpen ? signal.look() : [];
  const traces = channelsOf(montage).map(({ label }, channel) => ({ label, microvolts: samples[channel] ?? [] }));
  return (
    <>
      <button onClick={() => setOpen(!isOpen)}>{isOpen ? trace.hide : trace.show}</button>
      {isOpen && signal.isRefused && <p class="notice">{trace.refused}</p>}
      {isOpen && !signal.isRefused && (
        <>
          <Traces traces={traces} title={trace.title} />
          <p class="hint">
            {trace.scale(traceSeconds, rowMicrovolts)}. {trace.hint}
          </p>
        </>
      )}
    </>
  );
}
