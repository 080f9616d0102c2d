import { useEffect, useRef, useState } from "preact/hooks";
import { Bench } from "../bench/Bench";
import { AlarmScreen } from "./AlarmScreen";
import { usePhone } from "./context";
import { DiaryScreen } from "./DiaryScreen";
import { SoundNotice } from "./Notices";
import { SettingsScreen } from "./SettingsScreen";
import { StateBanner } from "./StateBanner";
import { WatchScreen } from "./WatchScreen";

const tabs = ["watch", "diary", "settings"] as const;
type Tab = (typeof tabs)[number];

const doubleTapSeconds = 1.5;

export function App() {
  const { phone, words } = usePhone();
  const [tab, setTab] = useState<Tab>("watch");
  const { glance, sound } = phone.situation;
  const isAlarm = glance === "alarm";

  // Whatever starts to sound comes into view, wherever the page was left.
  const needsAttention = isAlarm || glance === "seizure" || glance === "link-lost" || sound === "fault";
  useEffect(() => {
    if (!needsAttention) return;
    setTab("watch");
    scrollTo(0, 0);
  }, [glance, needsAttention]);

  // The tabs appear where the big button was. A shaky second tap must not take the first aid away.
  const alarmSeenAt = useRef(-Infinity);
  if (isAlarm) alarmSeenAt.current = phone.clock.seconds();
  const areTabsReady = phone.clock.seconds() > alarmSeenAt.current + doubleTapSeconds;

  const open = (next: Tab) => {
    setTab(next);
    scrollTo(0, 0);
  };

  return (
    <>
      <main data-glance={glance}>
        {phone.source === "simulator" && <p class="simulated">{words.simulated}</p>}
        <SoundNotice />
        {isAlarm ? (
          <AlarmScreen />
        ) : (
          <>
            <StateBanner isCompact={tab !== "watch" || phone.situation.episode !== undefined} />
            <div class="screen">
              {tab === "watch" && <WatchScreen openDiary={() => open("diary")} />}
              {tab === "diary" && <DiaryScreen />}
              {tab === "settings" && <SettingsScreen />}
            </div>
            <nav aria-label={words.tabs.label}>
              {tabs.map((name) => (
                <button
                  key={name}
                  disabled={!areTabsReady}
                  aria-current={name === tab ? "page" : undefined}
                  onClick={() => open(name)}
                >
                  {words.tabs[name]}
                </button>
              ))}
            </nav>
          </>
        )}
      </main>
      {phone.source !== "bluetooth" && <Bench />}
    </>
  );
}
