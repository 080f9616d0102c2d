import { useState } from "preact/hooks";
import { maxModelBytes } from "../link/modelUpload";
import { has, modelKinds, namesOfBits } from "../protocol/names";
import type { Battery, Settings } from "../protocol/reports";
import type { Watch } from "../watch";
import { Choice } from "./Choice";
import { usePhone } from "./context";
import { SavingForm } from "./SavingForm";
import { useOutcome } from "./useOutcome";

const spikeWaveChoices = [3, 5, 10, 20, 30, 60, 120];
const calibrated = 1;

export function DetectorForm({ watch, saved }: { watch: Watch; saved: Settings }) {
  const { settings } = usePhone().words;
  const [edits, setEdits] = useState<Partial<Settings>>({});
  const draft = { ...saved, ...edits };
  const field = (name: keyof Settings) => ({
    value: draft[name],
    choose: (value: number) => setEdits({ ...edits, [name]: value }),
  });
  const seconds = [...new Set([...spikeWaveChoices, saved.spikeWaveAlarmSeconds])].sort((a, b) => a - b);
  return (
    <section class="card">
      <h2>{settings.wearable}</h2>
      <SavingForm watch={watch} request={{ ...draft, type: "setSettings" }}>
        <Choice
          label={settings.sensitivity}
          options={[...settings.sensitivities.entries()]}
          {...field("sensitivity")}
        />
        <Choice
          label={settings.spikeWaveSeconds}
          options={seconds.map((s) => [s, `${s} s`])}
          {...field("spikeWaveAlarmSeconds")}
        />
        <Choice
          label={settings.mains}
          options={[50, 60].map((hertz) => [hertz, `${hertz} Hz`])}
          {...field("mainsHz")}
        />
      </SavingForm>
    </section>
  );
}

export function BatteryForm({ watch, battery }: { watch: Watch; battery: Battery }) {
  const { settings } = usePhone().words;
  const [typed, setTyped] = useState("");
  const volts = (battery.millivolts / 1000).toFixed(2);
  const millivolts = Math.round(1000 * Number(typed.replace(",", ".")));
  return (
    <details class="card">
      <summary>{settings.battery}</summary>
      <SavingForm watch={watch} request={{ type: "calibrateBattery", millivolts }}>
        <p>{has(battery.flags, calibrated) ? settings.calibrated(volts) : settings.uncalibrated(volts)}</p>
        <label>
          {settings.meter}
          <input
            required
            inputMode="decimal"
            pattern="0|[34]([.,][0-9]{1,3})?"
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value.trim())}
          />
        </label>
        <p class="hint">{settings.meterHint}</p>
      </SavingForm>
    </details>
  );
}

export function ModelForm({ watch, running }: { watch: Watch; running: number }) {
  const { settings } = usePhone().words;
  const { report, message, isPending } = useOutcome();
  const [share, setShare] = useState(0);
  const names = namesOfBits(modelKinds, running).map((kind) => settings.modelKinds[kind]);

  // One byte past the limit is enough to refuse a file, and a recording picked by mistake is not read whole.
  const upload = (file: File) =>
    file
      .slice(0, maxModelBytes + 1)
      .arrayBuffer()
      .then(
        (bytes) => watch.uploadModel(new Uint8Array(bytes), setShare),
        () => "damaged" as const,
      );
  const choose = (input: HTMLInputElement) => {
    const file = input.files?.[0];
    setShare(0);
    if (file) report(upload(file).finally(() => (input.value = "")));
  };
  return (
    <section class="card">
      <h2>{settings.models}</h2>
      <p>{names.length > 0 ? settings.running(names.join(", ")) : settings.noModels}</p>
      <label class="button">
        {settings.upload}
        <input type="file" disabled={isPending} onChange={(event) => choose(event.currentTarget)} />
      </label>
      {isPending && <progress value={share} aria-label={settings.uploading} />}
      {message}
    </section>
  );
}
