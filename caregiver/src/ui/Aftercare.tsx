import type { Episode } from "../alarm/alarmLatch";
import type { Watch } from "../watch";
import { usePhone } from "./context";
import { Verdict } from "./DiaryEntry";
import { FirstAid, Timer } from "./FirstAid";

/** The timer and first aid stay after the alarm is acknowledged, which is when they are needed. */
export function Aftercare({ watch, episode }: { watch: Watch; episode: Episode }) {
  const { phone, words } = usePhone();
  const entry = watch.info && phone.diary.alarmOf(watch.info.logId, episode.alarm);
  const isOngoing = phone.situation.glance === "seizure";
  return (
    <section class="card">
      {!isOngoing && <h2>{words.alarm.lastAlarm}</h2>}
      {episode.isAnsweredElsewhere && entry?.acknowledgedOn && (
        <p class="notice" role="status">
          {words.alarm.answeredElsewhere[entry.acknowledgedOn]}
        </p>
      )}
      <Timer episode={episode} />
      {episode.isEscalated && <p class="notice">{words.alarm.emergency}</p>}
      {isOngoing && <FirstAid />}
      {entry && (
        <>
          <h2>{words.alarm.question}</h2>
          <Verdict entry={entry} />
        </>
      )}
      <button onClick={() => watch.dismissEpisode()}>{words.alarm.dismiss}</button>
      {!isOngoing && <FirstAid />}
    </section>
  );
}
