import { useState } from "preact/hooks";
import type { Access } from "../link/access";
import { codeOf } from "../protocol/accessKey";
import type { Watch } from "../watch";
import { usePhone } from "./context";
import { useOutcome } from "./useOutcome";

/** The fallback for a label that cannot be scanned. */
export function CodeForm() {
  const { phone, words } = usePhone();
  const [code, setCode] = useState("");
  const submit = async () => {
    await phone.takeCode(code);
    if (!phone.codeProblem) setCode("");
  };
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <p>{words.key.scan}</p>
      <label>
        {words.key.code}
        <input
          value={code}
          autocomplete="off"
          autocapitalize="characters"
          spellcheck={false}
          onInput={(event) => setCode(event.currentTarget.value)}
        />
      </label>
      <button>{words.key.use}</button>
    </form>
  );
}

export function CodeProblemNotice() {
  const { phone, words } = usePhone();
  if (!phone.codeProblem) return null;
  return (
    <p class="notice" role="alert">
      {words.key.problems[phone.codeProblem]}
    </p>
  );
}

export function KeySettings() {
  const { phone, words } = usePhone();
  const { watch, access, keyring } = phone;
  const [isShown, setShown] = useState(false);
  return (
    <section class="card">
      <h2>{words.key.title}</h2>
      {keyring.current ? (
        <>
          {isShown ? (
            <>
              <p class="code">{codeOf(keyring.current)}</p>
              <p class="hint">{words.key.codeHint}</p>
            </>
          ) : (
            <button onClick={() => setShown(true)}>{words.key.show}</button>
          )}
          {watch?.isPasskeyOn !== undefined && access && (
            <WearableAccess watch={watch} access={access} showCode={() => setShown(true)} />
          )}
          <button
            onClick={() => {
              if (confirm(words.key.confirmForget)) phone.forgetKey();
            }}
          >
            {words.key.forget}
          </button>
        </>
      ) : (
        <>
          <CodeForm />
          <CodeProblemNotice />
        </>
      )}
    </section>
  );
}

function WearableAccess({ watch, access, showCode }: { watch: Watch; access: Access; showCode: () => void }) {
  const { key } = usePhone().words;
  const { report, message, isPending } = useOutcome();
  const changeKey = () => {
    if (confirm(key.confirmChange)) report(access.changeKey((request) => watch.request(request)).finally(showCode));
  };
  const togglePasskey = () => {
    const isOn = !watch.isPasskeyOn;
    if (isOn || confirm(key.confirmPasskeyOff)) report(watch.request({ type: "setPasskey", isOn }));
  };
  return (
    <>
      <p>{watch.isPasskeyOn ? key.passkeyIsOn : key.passkeyIsOff}</p>
      <button disabled={isPending} onClick={togglePasskey}>
        {watch.isPasskeyOn ? key.turnPasskeyOff : key.turnPasskeyOn}
      </button>
      <button disabled={isPending} onClick={changeKey}>
        {key.change}
      </button>
      {message}
    </>
  );
}
