import { render } from "preact";
import { Phone, type Source } from "./browser/phone";
import { linkMark } from "./protocol/accessKey";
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

/** The key leaves the address at once, lest it be bookmarked or shared with it. */
async function readLabel(): Promise<void> {
  const { hash } = location;
  if (!hash.startsWith(linkMark)) return;
  history.replaceState(null, "", location.pathname + location.search);
  if (phone.source === "bluetooth" && isSecureContext) await phone.takeCode(hash);
}

setInterval(refresh, tickMilliseconds);
new Worker("ticker.js").onmessage = () => phone.tick();
for (const change of ["click", "input", "visibilitychange"]) document.addEventListener(change, refresh);

// Another tab wrote to the diary, or was opened by a label.
addEventListener("storage", () => {
  phone.diary.reload();
  phone.keyring.reload();
});
addEventListener("hashchange", () => void readLabel());

// Leaving the page ends the link, and nothing would be left to say so.
addEventListener("beforeunload", (event) => {
  if (phone.watch && phone.source !== "simulator") event.preventDefault();
});

if ("serviceWorker" in navigator) navigator.serviceWorker.register("offline.js").catch(console.error);
void readLabel().finally(() => phone.resume());
refresh();
