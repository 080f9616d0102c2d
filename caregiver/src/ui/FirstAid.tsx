import type { Episode } from "../alarm/alarmLatch";
import { usePhone } from "./context";
import { stopwatch } from "./format";

export function Timer({ episode }: { episode: Episode }) {
  const { words } = usePhone();
  return (
    <p class="timer">
      <span role="timer">{stopwatch(episode.sinceOnsetSeconds)}</span>{" "}
      <span>{episode.isLowerBound ? words.alarm.atLeastSinceOnset : words.alarm.sinceOnset}</span>
    </p>
  );
}

export function CallButton() {
  const { phone, words } = usePhone();
  const number = phone.preferences.emergencyNumber.replace(/[^\d+]/g, "");

  // In this tab the link would count as leaving the page, and the browser would first ask whether to.
  return number ? (
    <a class="button call" href={`tel:${number}`} target="_blank">
      {words.firstAid.call(number)}
    </a>
  ) : null;
}

export function FirstAid() {
  const { phone, words } = usePhone();
  const { firstAid } = words;
  const carePlan = phone.preferences.carePlan.trim();
  return (
    <div class="first-aid">
      {carePlan && (
        <section>
          <h2>{firstAid.carePlan}</h2>
          <p class="care-plan">{carePlan}</p>
        </section>
      )}
      <section>
        <h2>{firstAid.title}</h2>
        <ol>
          {firstAid.steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
        <p class="never">{firstAid.never}</p>
      </section>
      <section>
        <h2>{firstAid.callTitle}</h2>
        <ul>
          {firstAid.callReasons.map((reason) => (
            <li key={reason}>{reason}</li>
          ))}
        </ul>
        <CallButton />
      </section>
    </div>
  );
}
