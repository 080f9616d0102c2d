import type { Keyring } from "../link/keyring";
import type { Radio, TransportListener } from "../link/transport";
import { splitCode } from "../protocol/accessKey";

/** `edgewave live` refuses this page if it has since been restarted with another source. */
const addressOf = (name: string) =>
  `//${location.host}/${name}?source=${document.documentElement.dataset.source ?? ""}`;

export const openSocket = (name: "frames" | "bench"): WebSocket => new WebSocket(`ws:${addressOf(name)}`);

/** The radio's very frames, a message each. The label is read at each dial, since each run has a new key. */
export const socketRadio = (keyring: Keyring): Radio => ({
  frames: (listener) => {
    const life = new AbortController();
    let socket: WebSocket | undefined;
    const open = async () => {
      const key = splitCode(await (await fetch(addressOf("label"), { signal: life.signal })).text());
      if (!key || life.signal.aborted) throw new Error("There is no label to read.");
      keyring.keep(key);
      socket = listenTo(openSocket("frames"), listener);
    };
    open().catch(() => listener.closed());
    return {
      write: (frame) => {
        if (socket?.readyState === WebSocket.OPEN) socket.send(frame);
      },
      close: () => {
        life.abort();
        socket?.close();
      },
    };
  },
});

function listenTo(socket: WebSocket, listener: TransportListener): WebSocket {
  socket.binaryType = "arraybuffer";
  socket.onopen = () => listener.opened();
  socket.onmessage = ({ data }) => {
    if (data instanceof ArrayBuffer) listener.received(new Uint8Array(data));
  };
  socket.onclose = () => listener.closed();
  return socket;
}
