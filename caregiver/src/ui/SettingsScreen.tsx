import type { Sound } from "../alarm/sounds";
import { languages } from "../wording/languages";
import { Choice } from "./Choice";
import { usePhone } from "./context";
import { KeySettings } from "./KeySettings";
import { MontageForm } from "./MontageForm";
import { BatteryForm, DetectorForm, ModelForm } from "./WearableSettings";

export function SettingsScreen() {
  const { phone, words } = usePhone();
  const { watch } = phone;
  return (
    <>
      <PhoneSettings />
      <Sounds />
      {phone.source === "bluetooth" && <KeySettings />}
      {watch?.settings && watch.montage && watch.info ? (
        <>
          <DetectorForm watch={watch} saved={watch.settings} />
          <ModelForm watch={watch} running={watch.info.models} />
          <MontageForm watch={watch} saved={watch.montage} />
          {watch.battery && <BatteryForm watch={watch} battery={watch.battery} />}
        </>
      ) : (
        <p>{words.settings.needsLink}</p>
      )}
    </>
  );
}

function PhoneSettings() {
  const { phone, words } = usePhone();
  return (
    <section class="card">
      <h2>{words.settings.phone}</h2>
      <Choice
        label={words.settings.language}
        value={phone.language.code}
        options={[...languages].map(([code, wording]) => [code, wording.languageName])}
        choose={(language) => phone.prefer({ language })}
      />
      <label>
        {words.settings.emergencyNumber}
        <input
          type="tel"
          value={phone.preferences.emergencyNumber}
          onInput={(event) => phone.prefer({ emergencyNumber: event.currentTarget.value })}
        />
      </label>
      <label>
        {words.settings.carePlan}
        <textarea
          value={phone.preferences.carePlan}
          onInput={(event) => phone.prefer({ carePlan: event.currentTarget.value })}
        />
      </label>
    </section>
  );
}

function Sounds() {
  const { phone, words } = usePhone();
  return (
    <section class="card">
      <h2>{words.settings.sounds}</h2>
      <div class="pair">
        {Object.entries(words.settings.soundNames).map(([sound, name]) => (
          <button key={sound} onClick={() => phone.speaker.demonstrate(sound as Sound)}>
            {name}
          </button>
        ))}
      </div>
    </section>
  );
}
