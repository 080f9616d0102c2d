import { useState } from "preact/hooks";
import { saveFile } from "../browser/saveFile";
import { idOf, silentTypes, type Entry } from "../diary/entry";
import { toCsv } from "../export/csv";
import { periodOfDiary, toEventsFile } from "../export/eventsFile";
import { fileStamp } from "../export/localTime";
import { usePhone } from "./context";
import { DiaryEntry } from "./DiaryEntry";
import { SummaryScreen } from "./SummaryScreen";

const pageEntries = 20;

export function DiaryScreen() {
  const { phone, words } = usePhone();
  const [shownCount, setShownCount] = useState(pageEntries);
  const [hiddenTypes, setHiddenTypes] = useState<Entry["type"][]>(["discharge"]);
  const [isSummaryOpen, setSummaryOpen] = useState(false);
  if (isSummaryOpen) return <SummaryScreen close={() => setSummaryOpen(false)} />;
  const { entries, problem } = phone.diary;
  const listed = entries.filter((entry) => !hiddenTypes.includes(entry.type)).reverse();
  return (
    <>
      {problem && <p class="notice">{words.diary.problems[problem]}</p>}
      {entries.length === 0 ? <p>{words.diary.empty}</p> : <Exports />}
      <button onClick={() => setSummaryOpen(true)}>{words.summary.open}</button>
      {silentTypes.map((type) => {
        const count = entries.filter((entry) => entry.type === type).length;
        const isShown = !hiddenTypes.includes(type);
        const toggle = () =>
          setHiddenTypes(isShown ? [...hiddenTypes, type] : hiddenTypes.filter((other) => other !== type));
        return (
          count > 0 && (
            <label key={type} class="choice">
              <input type="checkbox" checked={isShown} onClick={toggle} />
              {words.diary.show[type](count)}
            </label>
          )
        );
      })}
      {listed.slice(0, shownCount).map((entry) => (
        <DiaryEntry key={idOf(entry)} entry={entry} />
      ))}
      {listed.length > shownCount && (
        <button onClick={() => setShownCount(shownCount + pageEntries)}>{words.diary.showOlder}</button>
      )}
      <p class="hint">{words.diary.staysHere}</p>
    </>
  );
}

function Exports() {
  const { phone, words } = usePhone();
  const { entries } = phone.diary;
  const now = phone.clock.unixSeconds();
  const name = `edgewave-diary-${fileStamp(now)}`;
  const saveCsv = () => saveFile(`${name}.csv`, "text/csv", toCsv(entries));
  const saveEvents = () =>
    saveFile(`${name}_events.tsv`, "text/tab-separated-values", toEventsFile(entries, periodOfDiary(entries, now)));
  return (
    <div class="pair">
      <button onClick={saveCsv}>{words.diary.exportCsv}</button>
      <button onClick={saveEvents}>{words.diary.exportEvents}</button>
    </div>
  );
}
