import { has, namesOfBits, optionalStages, StatusFlag } from "../protocol/names";
import { usePhone } from "./context";

/** Any tap allows sound, so the button needs no action of its own. */
export function SoundNotice() {
  const { phone, words } = usePhone();
  const isBlocked = phone.watch && !phone.speaker.isAllowed;
  return <div role="alert">{isBlocked && <button class="sound-blocked">{words.notices.soundBlocked}</button>}</div>;
}

/** Whatever weakens the watch without being its state. */
export function Notices() {
  const { phone, words } = usePhone();
  const { glance, cause } = phone.situation;
  const status = phone.watch?.status;
  const shed = namesOfBits(optionalStages, status?.shed ?? 0).map((stage) => words.stages[stage]);
  const notices = [
    cause && glance !== "fault" && words.causes[cause].name,
    phone.watch && phone.screenLock.isRefused && words.notices.screenMaySleep,
    phone.battery.isLow && words.notices.phoneBatteryLow,
    status && has(status.flags, StatusFlag.modelLost) && words.notices.modelLost,
    shed.length > 0 && words.notices.shed(shed.join(", ")),
    phone.source === "bluetooth" && phone.keyring.isUnsaved && words.key.unsaved,
    phone.diary.problem && words.diary.problems[phone.diary.problem],
  ].filter((notice) => typeof notice === "string");
  return (
    <>
      {notices.map((notice) => (
        <p key={notice} class="notice">
          {notice}
        </p>
      ))}
    </>
  );
}
