import { useState } from "preact/hooks";
import { electrodes, inputsOf, layouts, maxChannels, noElectrode, Wiring, type Montage } from "../protocol/montage";
import type { Watch } from "../watch";
import { Choice } from "./Choice";
import { usePhone } from "./context";
import { SavingForm } from "./SavingForm";

type Layout = Montage & { wiring: number };

const layoutNames = ["bipolar", "referential", "four", "two"] as const;
const describe = ({ wiring, positive, negative }: Layout) => [wiring, positive, negative].join(" ");

/** A phone without the key cannot see or change the wiring. */
export function MontageForm({ watch, saved }: { watch: Watch; saved: Montage }) {
  const { settings } = usePhone().words;
  const [edited, setEdited] = useState<Layout | undefined>(undefined);
  const draft = edited ?? { ...saved, wiring: watch.inputs?.wiring ?? Wiring.bipolar };
  const inputs = inputsOf(draft).map((number, input) => `${input + 1} ${electrodes[number]?.name ?? "?"}`);
  const places = [
    ...electrodes.map(({ name }, number) => [number, name] as const),
    [noElectrode, settings.noElectrode] as const,
  ];
  const resize = (length: number) => {
    const resized = (numbers: number[]) => Array.from({ length }, (_, channel) => numbers[channel] ?? noElectrode);
    setEdited({ ...draft, positive: resized(draft.positive), negative: resized(draft.negative) });
  };
  return (
    <details class="card">
      <summary>{settings.montage}</summary>
      <SavingForm watch={watch} request={{ ...draft, type: watch.inputs ? "setWiring" : "setMontage" }}>
        {watch.inputs && (
          <>
            <Choice
              label={settings.layout}
              value={layoutNames.find((name) => describe(layouts[name]) === describe(draft)) ?? "own"}
              options={[...layoutNames, "own" as const].map((name) => [name, settings.layouts[name]])}
              choose={(name) => setEdited(name === "own" ? draft : layouts[name])}
            />
            <Choice
              label={settings.wiring}
              value={draft.wiring}
              options={[...settings.wirings.entries()]}
              choose={(wiring) => setEdited({ ...draft, wiring })}
            />
          </>
        )}
        {draft.wiring === Wiring.referential && (
          <p>{inputs.length > maxChannels ? settings.tooManyInputs : settings.inputs(inputs.join(", "))}</p>
        )}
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
        <p class="hint">{settings.restartsWarmUp}</p>
      </SavingForm>
    </details>
  );
}
