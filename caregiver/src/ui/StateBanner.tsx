import { usePhone } from "./context";
import { Shape } from "./Shape";

/** The state by word, shape and colour, on every screen. */
export function StateBanner({ isCompact }: { isCompact: boolean }) {
  const { phone, words } = usePhone();
  const { glance, cause } = phone.situation;
  const fault = glance === "fault" && cause ? words.causes[cause] : undefined;
  return (
    <div class={isCompact ? "state compact" : "state"} role="status">
      <Shape glance={glance} />
      <div>
        <h1>{words.glance[glance].word}</h1>
        {fault && <p class="cause">{fault.name}</p>}
        <p>{fault?.remedy ?? words.glance[glance].detail}</p>
      </div>
    </div>
  );
}
