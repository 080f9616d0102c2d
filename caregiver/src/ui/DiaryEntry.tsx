import { saveFile } from "../browser/saveFile";
import { needsReview, onsetOf, type Entry } from "../diary/entry";
import { periodOfClip, toEdf } from "../export/edf";
import { toEventsFile, typeInClip } from "../export/eventsFile";
import { fileStamp } from "../export/localTime";
import type { Clip } from "../protocol/clip";
import { usePhone } from "./context";
import { dateAndTime, duration } from "./format";

const maxNoteLetters = 2000;

export function DiaryEntry({ entry }: { entry: Entry }) {
  const { phone, words } = usePhone();
  const { diary } = words;
  const onset = onsetOf(entry);
  const when = dateAndTime(onset ?? entry.receivedAt, phone.language.locale);
  const facts = [
    entry.durationSeconds !== null && duration(entry.durationSeconds),
    entry.type === "alarm" && diary.kinds[entry.kind],
    entry.origin && diary.origins[entry.origin],
    entry.isEscalated && diary.escalated,
    entry.acknowledgedOn === "device" && diary.acknowledgedOnDevice,
  ].filter(Boolean);
  return (
    <article class={needsReview(entry) ? "card unreviewed" : "card"}>
      <div>
        <h2>{diary.types[entry.type]}</h2>
        <p>{onset === undefined ? diary.undated(when) : when}</p>
        <p class="hint">{facts.join(" · ")}</p>
      </div>
      <Verdict entry={entry} />
      <label>
        {diary.note}
        <textarea
          maxLength={maxNoteLetters}
          value={entry.note}
          onInput={(event) => phone.diary.amend(entry, { note: event.currentTarget.value })}
        />
      </label>
      {entry.type === "alarm" && <ClipButtons entry={entry} />}
    </article>
  );
}

/** Pressing the chosen verdict again takes it back. */
export function Verdict({ entry }: { entry: Entry }) {
  const { phone, words } = usePhone();
  return (
    <div class="pair">
      {(["seizure", "false-alarm"] as const).map((verdict) => (
        <button
          key={verdict}
          aria-pressed={entry.verdict === verdict}
          onClick={() => phone.diary.amend(entry, { verdict: entry.verdict === verdict ? null : verdict })}
        >
          {words.diary.verdicts[verdict]}
        </button>
      ))}
    </div>
  );
}

function ClipButtons({ entry }: { entry: Entry }) {
  const { phone, words } = usePhone();
  const state = phone.diary.clipStateOf(entry);
  if (state !== "kept") {
    return <p class="hint">{state === "waiting" ? words.diary.clipWaiting : words.diary.clipNone}</p>;
  }

  // The two names pair up as `edgewave evaluate` and `edgewave train` expect.
  const name = `edgewave-${fileStamp(entry.time ?? entry.receivedAt)}-${entry.number}`;
  const saveEdf = (clip: Clip) => saveFile(`${name}.edf`, "application/octet-stream", toEdf(entry, clip));
  const saveEvents = (clip: Clip) => {
    const period = periodOfClip(entry, clip);
    if (period) saveFile(`${name}_events.tsv`, "text/tab-separated-values", toEventsFile([entry], period, typeInClip));
  };
  const withClip = (save: (clip: Clip) => void) => () => {
    const clip = phone.diary.clipOf(entry);
    if (clip) save(clip);
    else phone.diary.amend(entry, { clip: "none" });
  };
  return (
    <div class="pair">
      <button onClick={withClip(saveEdf)}>{words.diary.clip}</button>
      {entry.time !== null && <button onClick={withClip(saveEvents)}>{words.diary.clipEvents}</button>}
    </div>
  );
}
