import { useState } from "preact/hooks";
import type { Outcome } from "../protocol/names";
import { usePhone } from "./context";

/** Tells in words how a command to the wearable ended. */
export function useOutcome({ isSuccessShown } = { isSuccessShown: true }) {
  const { words } = usePhone();
  const [outcome, setOutcome] = useState<Outcome | "pending" | undefined>(undefined);
  const isShown = outcome && outcome !== "pending" && (isSuccessShown || outcome !== "ok");
  return {
    isPending: outcome === "pending",
    report: (command: Promise<Outcome>) => {
      setOutcome("pending");
      void command.then(setOutcome);
    },
    message: isShown && (
      <p role="alert" class={outcome === "ok" ? "done" : "notice"}>
        {words.outcomes[outcome]}
      </p>
    ),
  };
}
