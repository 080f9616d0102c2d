import type { Transport, TransportListener, Wire } from "../link/transport";
import { encodeCommand } from "../protocol/commands";
import { gatt, protocolVersion } from "../protocol/names";

// More than the device can queue. Beyond it writes are dropped, lest an acknowledgement wait behind stale repeats.
const maxQueuedWrites = 12;
const pairingRetryMilliseconds = 1000;

export function bluetoothObstacle(): "insecure" | "unsupported" | undefined {
  if (!window.isSecureContext) return "insecure";
  return (navigator as Partial<Navigator>).bluetooth ? undefined : "unsupported";
}

/** Opens the browser's chooser, so it needs a tap. Reconnecting to the chosen device needs none. */
export async function chooseWearable(): Promise<Transport> {
  const device = await navigator.bluetooth.requestDevice({ filters: [{ services: [gatt.service] }] });
  return (listener) => new BluetoothWire(device, listener);
}

class BluetoothWire implements Wire {
  private readonly life = new AbortController();
  private commands: BluetoothRemoteGATTCharacteristic | undefined;

  // GATT operations fail when they overlap.
  private lastWrite = Promise.resolve();
  private queuedWrites = 0;

  constructor(
    private readonly device: BluetoothDevice,
    private readonly listener: TransportListener,
  ) {
    this.open().catch(this.drop);
  }

  write(message: Uint8Array<ArrayBuffer>): void {
    if (this.queuedWrites === maxQueuedWrites) return;
    this.queuedWrites++;
    this.lastWrite = this.lastWrite.then(async () => {
      await this.tryWrite(message);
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
    const reports = await service.getCharacteristic(gatt.reports);
    this.commands = await service.getCharacteristic(gatt.commands);
    const receive = () => {
      const { value } = reports;
      if (value) this.listener.received(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    };
    reports.addEventListener("characteristicvaluechanged", receive, { signal });
    await reports.startNotifications();

    // The first write makes the phone ask for the passkey, and writes fail until it has been typed.
    while (!(await this.tryWrite(encodeCommand({ type: "hello", protocol: protocolVersion })))) {
      await new Promise((resolve) => setTimeout(resolve, pairingRetryMilliseconds));
      signal.throwIfAborted();
    }
    this.listener.opened();
  }

  private async tryWrite(message: Uint8Array<ArrayBuffer>): Promise<boolean> {
    try {
      this.life.signal.throwIfAborted();
      await this.commands?.writeValueWithResponse(message);
      return true;
    } catch {
      return false;
    }
  }
}
