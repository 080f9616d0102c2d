import type { ComponentChildren } from "preact";
import type { Request } from "../protocol/commands";
import type { Watch } from "../watch";
import { usePhone } from "./context";
import { useOutcome } from "./useOutcome";

export function SavingForm({
  watch,
  request,
  children,
}: {
  watch: Watch;
  request: Request;
  children: ComponentChildren;
}) {
  const { settings } = usePhone().words;
  const { report, message, isPending } = useOutcome();
  const save = (event: Event) => {
    event.preventDefault();
    report(watch.request(request));
  };
  return (
    <form class="stack" onSubmit={save}>
      {children}
      <button disabled={isPending}>{settings.save}</button>
      {message}
    </form>
  );
}
