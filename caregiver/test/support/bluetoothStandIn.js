// Runs in the page before it loads: a navigator.bluetooth whose one device is whatever answers at /radio.
// It is as strict as the real one. The chooser needs a tap, services must have been named, operations must not
// overlap, characteristics die with their connection, and the first write of each connection fails for pairing.
/* global navigator, location, WebSocket, EventTarget, Event, DOMException, setTimeout */
(() => {
  const [service, reports, commands] = [1, 2, 3].map((n) => `ed9e000${n}-5e12-4a7e-b1c3-7a1e0a5d1299`);
  const refuse = (name) => Promise.reject(new DOMException("The stand-in refuses.", name));
  const device = new EventTarget();
  let hangUp = () => {};

  function serverOn(socket) {
    let isBusy = false;
    let isPaired = false;
    const operate = async (action) => {
      if (isBusy) setTimeout(() => refuse("OverlappingOperations"));
      if (isBusy || socket.readyState !== WebSocket.OPEN) return refuse("NetworkError");
      isBusy = true;
      await new Promise((resolve) => setTimeout(resolve, 1));
      isBusy = false;
      return action();
    };

    const notifier = new EventTarget();
    const notify = ({ data }) => {
      notifier.value = new DataView(data);
      if (isPaired) notifier.dispatchEvent(new Event("characteristicvaluechanged"));
    };
    notifier.startNotifications = () => operate(() => (socket.onmessage = notify));

    const write = (bytes) => {
      if (isPaired) return socket.send(bytes);
      isPaired = true;
      return refuse("SecurityError");
    };
    const writer = { writeValueWithResponse: (bytes) => operate(() => write(bytes)) };

    const find = (things) => (uuid) => operate(() => things[uuid] ?? refuse("NotFoundError"));
    return {
      getPrimaryService: find({ [service]: { getCharacteristic: find({ [reports]: notifier, [commands]: writer }) } }),
    };
  }

  device.gatt = {
    connect: () =>
      new Promise((resolve) => {
        const socket = new WebSocket(`ws://${location.host}/radio`);
        socket.binaryType = "arraybuffer";
        socket.onclose = () => resolve(refuse("NetworkError"));
        socket.onopen = () => {
          socket.onclose = hangUp = () => {
            socket.onclose = hangUp = () => {};
            socket.close();
            device.dispatchEvent(new Event("gattserverdisconnected"));
          };
          resolve(serverOn(socket));
        };
      }),
    disconnect: () => hangUp(),
  };

  const requestDevice = async ({ filters }) => {
    if (!navigator.userActivation.isActive) return refuse("SecurityError");
    return filters.some(({ services }) => services.includes(service)) ? device : refuse("NotFoundError");
  };
  Object.defineProperty(navigator, "bluetooth", { configurable: true, value: { requestDevice } });
})();
