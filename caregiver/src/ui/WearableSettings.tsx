import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { maxModelBytes } from "../link/modelUpload";
import type { Request } from "../protocol/commands";
import { electrodes, maxChannels, noElectrode, type Montage } from "../protocol/montage";
import { modelKinds, namesOfBits } from "../protocol/names";
import type { Settings } from "../protocol/reports";
import type { Watch } from "../watch";
import { Choice } from "./Choice";
import { usePhone } from "./context";
import { useOutcome } from "./useOutcome";

const spikeWaveChoices = [3, 5, 10, 20, 30, 60, 120];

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

export function MontageForm({ watch, saved }: { watch: Watch; saved: Montage }) {
  const { settings } = usePhone().words;
  const [edited, setEdited] = useState<Montage | undefined>(undefined);
  const draft = edited ?? saved;
  const places = [
    ...electrodes.map(({ name }, number) => [number, name] as const),
    [noElectrode, settings.noElectrode] as const,
  ];
  const resize = (length: number) => {
    const resized = (numbers: number[]) => Array.from({ length }, (_, channel) => numbers[channel] ?? noElectrode);
    setEdited({ positive: resized(draft.positive), negative: resized(draft.negative) });
  };
  return (
    <details class="card">
      <summary>{settings.montage}</summary>
      <SavingForm watch={watch} request={{ ...draft, type: "setMontage" }}>
        <Choice
          label={settings.channelCount}
          value={draft.positive.length}
          options={Array.from({ length: maxChannels }, (_, index) => [index + 1, `${index + 1}`])}
          choose={resize}
        />
        {draft.positive.map((_, channel) => (
          <div key={channel} class="pair">
            {(["positive", "negative"] as const).map((end) => (
              <Choice
                key={end}
                label={settings[end](channel + 1)}
                value={draft[end][channel] ?? noElectrode}
                options={places}
                choose={(electrode) => setEdited({ ...draft, [end]: draft[end].with(channel, electrode) })}
              />
            ))}
          </div>
        ))}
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

function SavingForm({ watch, request, children }: { watch: Watch; request: Request; children: ComponentChildren }) {
  const { settings } = usePhone().words;
  const { report, message, isPending } = useOutcome();
  const save = (event: Event) => {
    event.preventDefault();
    report(watch.request(request));
  };
  return (
    <form class="stack" onSubmit={save}>
      {children}
      <button disabled={isPending}>{settings.save}</button>
      {message}
      {request.type === "setMontage" && <p class="hint">{settings.restartsWarmUp}</p>}
    </form>
  );
}
