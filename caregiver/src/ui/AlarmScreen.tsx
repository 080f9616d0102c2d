import { usePhone } from "./context";
import { CallButton, FirstAid, Timer } from "./FirstAid";
import { Shape } from "./Shape";

/** Takes the whole page. Its red is steady, since flashing can provoke a seizure. */
export function AlarmScreen() {
  const { phone, words } = usePhone();
  const { episode, sound } = phone.situation;
  const { word, detail } = episode?.isTest ? words.alarm.test : words.glance.alarm;
  return (
    <>
      <div class="alarm">
        <div role="alert">
          <h1>
            <Shape glance="alarm" />
            {word}
          </h1>
          <p class="order">{episode?.isEscalated ? words.alarm.emergency : detail}</p>
          {!phone.watch?.status && <p>{words.alarm.linkDown}</p>}
        </div>
        {episode && <Timer episode={episode} />}
        {episode?.isEscalated && <CallButton />}
      </div>
      <div class="screen">
        <FirstAid />
      </div>
      <div class="acknowledge">
        <button onClick={() => phone.watch?.acknowledge()}>
          <strong>{episode?.isTest ? words.alarm.endTest : words.alarm.acknowledge}</strong>{" "}
          {sound ? words.alarm.acknowledgeHint : words.alarm.acknowledging}
        </button>
      </div>
    </>
  );
}
