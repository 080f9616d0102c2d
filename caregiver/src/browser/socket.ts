import type { Transport } from "../link/transport";

/** Opens a WebSocket of `edgewave live`, which refuses it if it has since been restarted with another source. */
export const openSocket = (name: "radio" | "bench"): WebSocket =>
  new WebSocket(`ws://${location.host}/${name}?source=${document.documentElement.dataset.source ?? ""}`);

/** The radio's very bytes, a message each. */
export const socketTransport: Transport = (listener) => {
  const socket = openSocket("radio");
  socket.binaryType = "arraybuffer";
  socket.onopen = () => listener.opened();
  socket.onmessage = ({ data }) => {
    if (data instanceof ArrayBuffer) listener.received(new Uint8Array(data));
  };
  socket.onclose = () => listener.closed();
  return {
    write: (message) => {
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
    },
    close: () => socket.close(),
  };
};
