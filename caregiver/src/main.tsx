import { render } from "preact";
import { Phone, type Source } from "./browser/phone";
import { App } from "./ui/App";
import { PhoneContext } from "./ui/context";

const tickMilliseconds = 250;

/** `edgewave live` names its source in the page that it serves; `?bluetooth` asks for a real wearable all the same. */
function sourceOfPage(): Source {
  const served = document.documentElement.dataset.source;
  const isLive = served === "simulator" || served === "board";
  return isLive && !new URLSearchParams(location.search).has("bluetooth") ? served : "bluetooth";
}

const phone = new Phone(sourceOfPage());

function refresh(): void {
  // First, so that a screen that fails to draw cannot silence an alarm.
  phone.tick();
  const { code, words } = phone.language;
  document.documentElement.lang = code;
  document.title = `${words.glance[phone.situation.glance].word} · EdgeWave`;
  render(
    <PhoneContext.Provider value={{ phone, words }}>
      <App />
    </PhoneContext.Provider>,
    document.body,
  );
}

setInterval(refresh, tickMilliseconds);
new Worker("ticker.js").onmessage = () => phone.tick();
for (const change of ["click", "input", "visibilitychange"]) document.addEventListener(change, refresh);

// Another tab wrote to the diary.
addEventListener("storage", () => phone.diary.reload());

// Leaving the page ends the link, and nothing would be left to say so.
addEventListener("beforeunload", (event) => {
  if (phone.watch && phone.source !== "simulator") event.preventDefault();
});

if ("serviceWorker" in navigator) navigator.serviceWorker.register("offline.js").catch(console.error);
if (phone.source !== "bluetooth") void phone.connect();
refresh();
