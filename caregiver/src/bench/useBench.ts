import { useEffect, useRef, useState } from "preact/hooks";
import { openSocket } from "../browser/socket";
import type { Wording } from "../wording/en";

export type BenchAction = keyof Wording["bench"]["actions"];

/** What `edgewave live` sends a few times a second: its BenchView. */
export interface BenchView {
  /** The recording's or the board's name; null for synthetic EEG. */
  title: string | null;
  seconds: number;
  speed: number;
  isOver: boolean;
  isBuzzing: boolean;
  actions: { name: BenchAction; isFault: boolean; isActive: boolean }[];
  traceSeconds: number;
  traces: { label: string; microvolts: number[] }[];
}

const retryMilliseconds = 1000;

/** The bench has a socket of its own, so that it outlives a loss of the link that it has injected. */
export function useBench(): { view: BenchView | undefined; perform: (action: BenchAction) => void } {
  const [view, setView] = useState<BenchView | undefined>(undefined);
  const socket = useRef<WebSocket | undefined>(undefined);

  // The bench lasts as long as the page.
  useEffect(function connect() {
    socket.current = openSocket("bench");
    socket.current.onmessage = (message: MessageEvent<string>) => setView(JSON.parse(message.data) as BenchView);
    socket.current.onclose = () => {
      setView(undefined);
      setTimeout(connect, retryMilliseconds);
    };
  }, []);

  return { view, perform: (action) => socket.current?.send(action) };
}
