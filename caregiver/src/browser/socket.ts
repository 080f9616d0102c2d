import type { Transport } from "../link/transport";

/** Opens one of the WebSockets of the `edgewave live` that served this page. */
export const openSocket = (name: "radio" | "bench"): WebSocket => new WebSocket(`ws://${location.host}/${name}`);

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
