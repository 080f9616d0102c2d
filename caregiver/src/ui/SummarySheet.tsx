import { placeOf, type Place, type Summary, type Tally } from "../diary/summary";
import type { Wording } from "../wording/en";
import { usePhone } from "./context";
import { duration } from "./format";

// So much fits on the second sheet.
const mostLines = 52;
const lettersPerLine = 60;
const mostNoteLetters = 160;

const hourWidth = 20;
const barHeight = 60;
const aMonday = "2024-01-01";

const number = (value: number, locale: string, digits = 1) =>
  value.toLocaleString(locale, { maximumFractionDigits: digits });
const hoursOf = ({ watchedSeconds }: Tally, locale: string) =>
  number(watchedSeconds / 3600, locale, watchedSeconds < 36_000 ? 1 : 0);
const dateText = (date: string | number, locale: string, parts: Intl.DateTimeFormatOptions) =>
  new Date(date).toLocaleDateString(locale, { ...parts, timeZone: "UTC" });
const placeName = (place: Place, words: Wording) =>
  place === "generalized"
    ? words.diary.kinds.generalized
    : place === "unknown"
      ? words.summary.unknown
      : words.diary.origins[place];

/** One or two sheets of paper for the doctor. The hub's `SummaryPage` writes the same markup. */
export function SummarySheet({ summary }: { summary: Summary }) {
  const { phone, words } = usePhone();
  const { locale } = phone.language;
  const { total, days } = summary;
  const text = words.summary;
  const [from = "", to = ""] = [summary.from, summary.to].map((date) =>
    dateText(date, locale, { dateStyle: "medium" }),
  );
  const cautions = [
    phone.source === "simulator" && text.simulated,
    total.watchedSeconds === 0 && text.neverWatched,
    summary.undated > 0 && text.undated(summary.undated),
  ].filter((caution) => caution !== false);
  const facts = [
    [text.seizures, total.seizures],
    [text.unjudged, total.unjudged],
    [text.falseAlarms, total.falseAlarms],
    [text.possible, total.possible],
    [text.discharges, number(total.discharges / days, locale)],
    [text.watched, text.of(hoursOf(total, locale), 24 * days)],
  ];
  return (
    <article class="summary">
      <h2>{text.title(from, to)}</h2>
      {cautions.map((caution) => (
        <p key={caution} class="notice">
          {caution}
        </p>
      ))}
      <dl class="facts">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Calendar summary={summary} />
      <HoursOfDay summary={summary} />
      <div class="columns">
        <Counts title={text.durations} rows={summary.durations.map((count, bin) => [text.bins[bin] ?? "", count])} />
        <Counts title={text.origins} rows={summary.origins.map(([place, count]) => [placeName(place, words), count])} />
      </div>
      {summary.listed.length > 0 && <List listed={summary.listed} />}
      <p class="small">{text.footnote}</p>
    </article>
  );
}

function Calendar({ summary: { calendar, from } }: { summary: Summary }) {
  const { phone, words } = usePhone();
  const { locale } = phone.language;
  const days = calendar[0]?.days ?? 1;
  const weekday = (day: number) => dateText(Date.parse(aMonday) + day * 86_400_000, locale, { weekday: "short" });
  const leadCells = days > 1 ? 0 : 7 + ((new Date(from).getUTCDay() + 6) % 7);
  return (
    <section>
      <h3>{words.summary.calendar(days)}</h3>
      <div class="calendar">
        {Array.from({ length: leadCells }, (_, cell) => (
          <i key={cell}>{cell < 7 && weekday(cell)}</i>
        ))}
        {calendar.map(({ from: date, tally }) => (
          <div key={date} class={tally.watchedSeconds === 0 ? "unwatched" : undefined}>
            <span>
              {dateText(date, locale, { day: "numeric", month: "short", year: days > 1 ? "2-digit" : undefined })}
            </span>
            <b>
              {tally.seizures > 0 && `● ${tally.seizures} `}
              {tally.unjudged > 0 && `○ ${tally.unjudged}`}
            </b>
            <span>
              {tally.discharges > 0 && `${words.summary.dischargeSign} ${tally.discharges} · `}
              {tally.watchedSeconds === 0 ? words.summary.notWatched : `${hoursOf(tally, locale)} h`}
            </span>
          </div>
        ))}
      </div>
      <p class="small">{words.summary.calendarKey}</p>
    </section>
  );
}

function HoursOfDay({ summary: { hours, days } }: { summary: Summary }) {
  const text = usePhone().words.summary;
  const unit = barHeight / Math.max(3, ...hours.map((hour) => hour.seizures + hour.unjudged));
  const box = (y: number, height: number, style: string, width = hourWidth - 4) => (
    <rect class={style} y={y} width={width} height={height} />
  );
  return (
    <section>
      <h3>{text.hours}</h3>
      <svg viewBox={`0 0 ${24 * hourWidth} 98`} role="img" aria-label={text.hours}>
        {hours.map(({ seizures, unjudged, watchedSeconds }, hour) => (
          <g key={hour} transform={`translate(${hour * hourWidth + 2} ${12 + barHeight})`}>
            {box(-unit * (seizures + unjudged), unit * (seizures + unjudged), "open")}
            {box(-unit * seizures, unit * seizures, "solid")}
            <text x="8" y={-6 - unit * (seizures + unjudged)}>
              {seizures + unjudged || ""}
            </text>
            <text x="8" y="8">
              {hour}
            </text>
            {box(16, 8, "watched", (hourWidth - 4) * Math.min(1, watchedSeconds / 3600 / days))}
            {box(16, 8, "open")}
          </g>
        ))}
      </svg>
      <p class="small">{text.hoursKey}</p>
    </section>
  );
}

function Counts({ title, rows }: { title: string; rows: [string, number][] }) {
  const { none } = usePhone().words.summary;
  return (
    <section>
      <h3>{title}</h3>
      <table>
        <tbody>
          {(rows.length > 0 ? rows : [[none, 0]]).map(([name, count]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{count}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function List({ listed }: { listed: Summary["listed"] }) {
  const { phone, words } = usePhone();
  const text = words.summary;
  const when: Intl.DateTimeFormatOptions = { dateStyle: "short", timeStyle: "short" };

  // What someone took the trouble to write down is kept first, and then the longest.
  const weight = ({ entry }: (typeof listed)[number]) => (entry.note ? 2 ** 20 : 0) + (entry.durationSeconds ?? 0);
  const linesOf = (note: string) => 1 + Math.floor(Math.min(note.length, mostNoteLetters) / lettersPerLine);
  let lines = 0;
  const kept = new Set(
    [...listed]
      .sort((a, b) => weight(b) - weight(a))
      .filter(({ entry }) => (lines += linesOf(entry.note)) <= mostLines),
  );
  const shortened = (letters: string[]) =>
    letters.slice(0, mostNoteLetters).join("") + (letters.length > mostNoteLetters ? "…" : "");
  return (
    <section class="list">
      <h3>{text.list}</h3>
      <table>
        <thead>
          <tr>
            {text.columns.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {listed
            .filter((row) => kept.has(row))
            .map(({ entry, onset }, row) => (
              <tr key={row}>
                <td>{new Date(1000 * onset).toLocaleString(phone.language.locale, when)}</td>
                <td>{entry.verdict ? words.diary.verdicts[entry.verdict] : text.notJudged[entry.type]}</td>
                <td>{entry.durationSeconds !== null && duration(entry.durationSeconds)}</td>
                <td>{placeOf(entry) !== "unknown" && placeName(placeOf(entry), words)}</td>
                <td>{shortened(Array.from(entry.note))}</td>
              </tr>
            ))}
        </tbody>
      </table>
      {listed.length > kept.size && <p class="small">{text.notListed(listed.length - kept.size)}</p>}
    </section>
  );
}
