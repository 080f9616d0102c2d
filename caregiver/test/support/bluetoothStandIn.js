// Runs in the page before it loads: a navigator.bluetooth whose one device is whatever answers at /frames and /radio.
// It is as strict as the real one: the chooser needs a tap, services must have been named, operations must not overlap,
// and characteristics die with their connection. Its pairing is Android's, against a wearable that knows a phone only by
// its changing address. A test steers it through `standIn`.
/* global navigator, location, window, WebSocket, EventTarget, Event, DOMException, setTimeout */
(() => {
  const [service, reports, commands, deviceFrames, clientFrames] = [1, 2, 3, 4, 5].map(
    (n) => `ed9e000${n}-5e12-4a7e-b1c3-7a1e0a5d1299`,
  );
  const addressMilliseconds = 15 * 60_000;
  const pairingMilliseconds = 30_000;
  const refuse = (name) => Promise.reject(new DOMException("The stand-in refuses.", name));
  const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const device = Object.assign(new EventTarget(), { id: "wearable" });
  const standIn = (window.standIn = {
    /** What the user does at the prompt for the passkey: "type", "cancel" or "sleep". */
    user: "type",
    /** Android 16 keeps a dead bond. Android 12 and 13 delete it, and Chromium then wants the chooser again. */
    keepsDeadBond: false,
    hasFrames: true,
    prompts: 0,
    connections: 0,
    /** The address by which the wearable knows this phone; a restart of the wearable clears it. */
    bondedAddress: undefined,
  });
  let hasBond = false;
  let needsChooser = false;
  let hangUp = () => {};

  function connect() {
    const address = Math.floor(Date.now() / addressMilliseconds);
    let isPaired = hasBond && standIn.bondedAddress === address;
    if (hasBond && !isPaired && !standIn.keepsDeadBond) [hasBond, needsChooser] = [false, true];
    if (needsChooser) return refuse("NetworkError");

    let [socket, isBusy, isConnected] = [undefined, false, true];
    const end = (hangUp = () => {
      if (!isConnected) return;
      isConnected = false;
      socket?.close();
      device.dispatchEvent(new Event("gattserverdisconnected"));
    });
    const operate = async (action) => {
      if (isBusy) setTimeout(() => refuse("OverlappingOperations"));
      if (isBusy || !isConnected) return refuse("NetworkError");
      isBusy = true;
      await sleep(1);
      try {
        return await (isConnected ? action() : refuse("NetworkError"));
      } finally {
        isBusy = false;
      }
    };

    const notifier = (path, isAllowed) => {
      const characteristic = new EventTarget();
      const subscribe = (resolve) => {
        socket = Object.assign(new WebSocket(`ws://${location.host}/${path}`), { binaryType: "arraybuffer" });
        socket.onopen = resolve;
        socket.onclose = () => (end(), resolve());
        socket.onmessage = ({ data }) => {
          characteristic.value = new DataView(data);
          if (isAllowed()) characteristic.dispatchEvent(new Event("characteristicvaluechanged"));
        };
      };
      return Object.assign(characteristic, { startNotifications: () => operate(() => new Promise(subscribe)) });
    };

    const pair = async () => {
      if (hasBond) return refuse("NetworkError");
      standIn.prompts++;
      const { user } = standIn;
      await sleep(user === "sleep" ? pairingMilliseconds : 50);
      if (user !== "type" || !isConnected) return refuse("NetworkError");
      [hasBond, isPaired, standIn.bondedAddress] = [true, true, address];
    };
    const writer = (needsPairing) => ({
      writeValueWithResponse: (bytes) =>
        operate(async () => {
          if (needsPairing && !isPaired) await pair();
          if (socket?.readyState === WebSocket.OPEN) socket.send(bytes);
        }),
    });

    const characteristics = {
      [reports]: notifier("radio", () => isPaired),
      [commands]: writer(true),
      ...(standIn.hasFrames && { [deviceFrames]: notifier("frames", () => true), [clientFrames]: writer(false) }),
    };
    const find = (things) => (uuid) => operate(() => things[uuid] ?? refuse("NotFoundError"));
    standIn.connections++;
    return Promise.resolve({ getPrimaryService: find({ [service]: { getCharacteristic: find(characteristics) } }) });
  }

  device.gatt = { connect, disconnect: () => hangUp() };
  standIn.drop = () => hangUp();
  standIn.needsChooser = () => needsChooser;

  const requestDevice = async ({ filters }) => {
    if (!navigator.userActivation.isActive) return refuse("SecurityError");
    needsChooser = false;
    return filters.some(({ services }) => services.includes(service)) ? device : refuse("NotFoundError");
  };
  const bluetooth = { requestDevice };

  /** As Chrome does behind a flag. */
  standIn.rememberDevices = () => (bluetooth.getDevices = async () => [device]);
  Object.defineProperty(navigator, "bluetooth", { configurable: true, value: bluetooth });
})();
