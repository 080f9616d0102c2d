import type { Radio, TransportListener, Wire } from "../link/transport";
import { gatt } from "../protocol/names";
import { attempt } from "./localShelf";

// More than the device can queue. Beyond it writes are dropped, lest an acknowledgement wait behind stale repeats.
const maxQueuedWrites = 12;

// In the tab's own storage, so that a reload takes up the watch again and a second tab does not.
const watchedKey = "edgewave.watched";

export function bluetoothObstacle(): "insecure" | "unsupported" | undefined {
  if (!window.isSecureContext) return "insecure";
  return (navigator as Partial<Navigator>).bluetooth ? undefined : "unsupported";
}

/** Opens the browser's chooser, so it needs a tap. Reconnecting to the chosen device needs none. */
export async function chooseWearable(): Promise<Radio> {
  const device = await navigator.bluetooth.requestDevice({ filters: [{ services: [gatt.service] }] });
  attempt(() => sessionStorage.setItem(watchedKey, device.id));
  return radioOf(device);
}

/** The wearable that this tab was watching before a reload, in a browser that remembers what was chosen. */
export async function recallWearable(): Promise<Radio | undefined> {
  const id = sessionStorage.getItem(watchedKey);
  const devices = await (navigator.bluetooth as Partial<Bluetooth>).getDevices?.();
  const device = devices?.find((each) => each.id === id);
  return device && radioOf(device);
}

export function forgetWearable(): void {
  attempt(() => sessionStorage.removeItem(watchedKey));
}

const radioOf = (device: BluetoothDevice): Radio => ({
  frames: (listener) => new BluetoothWire(device, { notify: gatt.deviceFrames, write: gatt.clientFrames }, listener),
  passkey: (listener) => new BluetoothWire(device, { notify: gatt.reports, write: gatt.commands }, listener),
});

class BluetoothWire implements Wire {
  private readonly life = new AbortController();
  private commands: BluetoothRemoteGATTCharacteristic | undefined;

  // GATT operations fail when they overlap.
  private lastWrite = Promise.resolve();
  private queuedWrites = 0;

  constructor(
    private readonly device: BluetoothDevice,
    private readonly uuids: { notify: string; write: string },
    private readonly listener: TransportListener,
  ) {
    this.open().catch((error: unknown) => {
      if (!this.life.signal.aborted) listener.closed(error instanceof DOMException && error.name === "NotFoundError");
    });
  }

  write(message: Uint8Array<ArrayBuffer>): void {
    if (this.queuedWrites === maxQueuedWrites) return;
    this.queuedWrites++;
    this.lastWrite = this.lastWrite.then(async () => {
      if (!this.life.signal.aborted) await this.commands?.writeValueWithResponse(message).catch(() => undefined);
      this.queuedWrites--;
    });
  }

  close(): void {
    this.life.abort();
    this.device.gatt?.disconnect();
  }

  private readonly drop = () => this.listener.closed();

  private async open(): Promise<void> {
    const { signal } = this.life;
    const server = await this.device.gatt?.connect();
    if (!server) throw new Error("The device has no GATT server.");
    signal.throwIfAborted();
    this.device.addEventListener("gattserverdisconnected", this.drop, { signal });

    const service = await server.getPrimaryService(gatt.service);
    const reports = await service.getCharacteristic(this.uuids.notify);
    this.commands = await service.getCharacteristic(this.uuids.write);
    const receive = () => {
      const { value } = reports;
      if (value) this.listener.received(new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice());
    };
    reports.addEventListener("characteristicvaluechanged", receive, { signal });
    await reports.startNotifications();
    signal.throwIfAborted();
    this.listener.opened();
  }
}
