import { Fragment } from "preact";
import { bluetoothObstacle } from "../browser/bluetooth";
import { needsReview, silentTypes, tallySince } from "../diary/entry";
import { noPreictalScore } from "../protocol/names";
import type { Status } from "../protocol/reports";
import { snoozeMinutes, type Watch } from "../watch";
import { Aftercare } from "./Aftercare";
import { usePhone } from "./context";
import { duration, stopwatch } from "./format";
import { Head } from "./Head";
import { CodeForm, CodeProblemNotice } from "./KeySettings";
import { LiveTrace } from "./LiveTrace";
import { Notices } from "./Notices";
import { useOutcome } from "./useOutcome";

const muteMinutes = 10;
const daySeconds = 24 * 60 * 60;

export function WatchScreen({ openDiary }: { openDiary: () => void }) {
  const { phone, words } = usePhone();
  const { watch, situation } = phone;
  const toReview = phone.diary.entries.filter(needsReview).length;
  const head = watch?.status && watch.montage && (
    <Head montage={watch.montage} contact={watch.status.contact} inputs={watch.inputs} />
  );
  return (
    <>
      {situation.sound === "link-lost" && (
        <button class="primary" onClick={() => watch?.snoozeLinkLoss()}>
          {words.link.snooze(snoozeMinutes)}
        </button>
      )}
      {!watch && <Start />}
      {watch && situation.episode && <Aftercare watch={watch} episode={situation.episode} />}
      {watch && !watch.status && <LinkHelp />}
      <CodeProblemNotice />
      <Notices />
      {toReview > 0 && <button onClick={openDiary}>{words.notices.toReview(toReview)}</button>}
      {watch?.status && (
        <>
          <Controls watch={watch} status={watch.status} />
          {watch.status.contact !== 0 && head}
          <Readings status={watch.status} />
          {watch.status.contact === 0 && head}
          {watch.signal && watch.montage && <LiveTrace signal={watch.signal} montage={watch.montage} />}
        </>
      )}
      {watch && (
        <>
          {watch.status && !phone.keyring.current && <p class="notice">{words.key.lacking}</p>}
          {watch.isPasskeyOn && phone.source === "bluetooth" && <p class="hint">{words.key.passkeyHint}</p>}
          <p class="hint">{words.watch.keepOpen}</p>
          <button
            onClick={() => {
              if (confirm(words.watch.confirmStop)) phone.disconnect();
            }}
          >
            {words.watch.stop}
          </button>
        </>
      )}
      <p class="hint">{words.disclaimer}</p>
    </>
  );
}

function Start() {
  const { phone, words } = usePhone();
  const obstacle = phone.source === "bluetooth" ? bluetoothObstacle() : undefined;
  if (obstacle) return <p class="notice">{words.start[obstacle]}</p>;
  return (
    <>
      <button class="primary" onClick={() => void phone.connect()}>
        {words.start.connect}
      </button>
      {phone.didChoiceFail && (
        <p class="notice" role="alert">
          {words.start.failed}
        </p>
      )}
      {phone.source === "bluetooth" && (phone.keyring.current ? <p class="done">{words.key.held}</p> : <CodeForm />)}
      <ol>
        {words.start.steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
    </>
  );
}

function LinkHelp() {
  const { phone, words } = usePhone();
  const trouble = phone.access?.trouble;
  if (!trouble && phone.situation.glance !== "link-lost") return null;
  return (
    <>
      {trouble ? <p class="notice">{words.link.troubles[trouble]}</p> : <p>{words.link.advice}</p>}
      {phone.source === "bluetooth" && (
        <>
          <button onClick={() => void phone.connect()}>{words.link.chooseAgain}</button>
          {(trouble === "other-key" || !phone.keyring.current) && <CodeForm />}
        </>
      )}
    </>
  );
}

function Controls({ watch, status }: { watch: Watch; status: Status }) {
  const { words } = usePhone();
  const { report, message } = useOutcome({ isSuccessShown: false });
  const isMuted = status.muteSeconds > 0;
  const toggleMute = () => watch.request({ type: "mute", seconds: isMuted ? 0 : 60 * muteMinutes });
  return (
    <div class="stack">
      <div class="pair">
        <button onClick={() => report(toggleMute())}>
          {isMuted ? words.watch.unmute(stopwatch(status.muteSeconds)) : words.watch.mute(muteMinutes)}
        </button>
        <button onClick={() => report(watch.request({ type: "testAlarm" }))}>{words.watch.test}</button>
      </div>
      {message}
      <p class="hint">{words.watch.muteHint}</p>
    </div>
  );
}

function Readings({ status }: { status: Status }) {
  const { phone, words } = usePhone();
  const dayAgo = phone.clock.unixSeconds() - daySeconds;
  return (
    <dl class="card readings">
      {/* Behind `edgewave live`, a real board's own battery is unknown. */}
      {phone.source !== "board" && (
        <>
          <dt>{words.watch.battery}</dt>
          <dd>
            <meter max={100} low={20} optimum={100} value={status.batteryPercent} aria-hidden="true" />{" "}
            {status.batteryPercent} %
          </dd>
        </>
      )}
      {silentTypes.map((type) => {
        const { count, seconds } = tallySince(phone.diary.entries, type, dayAgo);
        return (
          <Fragment key={type}>
            <dt>{words.watch.tallies[type]}</dt>
            <dd>{count > 0 ? `${count} (${duration(seconds)})` : 0}</dd>
          </Fragment>
        );
      })}
      {status.preictalPercent !== noPreictalScore && (
        <>
          <dt>
            {words.watch.preictal} <span class="hint">{words.watch.preictalNote}</span>
          </dt>
          <dd>{status.preictalPercent} / 100</dd>
        </>
      )}
    </dl>
  );
}
