import { useMemo, useState } from "preact/hooks";
import { dateOfDay, localTime, summarise } from "../diary/summary";
import { usePhone } from "./context";
import { SummarySheet } from "./SummarySheet";

const usualDays = 30;
const earliest = "2020-01-01";
const latest = "2106-01-01";

export function SummaryScreen({ close }: { close: () => void }) {
  const { phone, words } = usePhone();
  const today = localTime(phone.clock.unixSeconds()).day;
  const [span, setSpan] = useState({ from: dateOfDay(today + 1 - usualDays), to: dateOfDay(today) });
  const { entries, watched } = phone.diary;
  const isSound =
    earliest <= span.from && span.from <= span.to && span.to <= latest && span.from.length + span.to.length === 20;

  // The page is drawn several times a second, and a year's sheet is no small sum.
  const sheet = useMemo(
    () => isSound && <SummarySheet summary={summarise(entries, watched, span.from, span.to)} />,
    [entries, entries.length, watched, span, isSound],
  );
  return (
    <>
      <div class="pair">
        {(["from", "to"] as const).map((end) => (
          <label key={end}>
            {words.summary[end]}
            <input
              type="date"
              min={earliest}
              max={latest}
              defaultValue={span[end]}
              onChange={(event) => setSpan({ ...span, [end]: event.currentTarget.value })}
            />
          </label>
        ))}
        <button onClick={close}>{words.summary.back}</button>
        <button disabled={!isSound} onClick={() => print()}>
          {words.summary.print}
        </button>
      </div>
      {phone.watch && <p class="notice">{words.summary.printHint}</p>}
      {sheet || <p class="notice">{words.summary.badDates}</p>}
    </>
  );
}
