interface Battery {
  charging: boolean;
  level: number;
}

const lowLevel = 0.2;

/** A phone that dies at night raises no fault, so it is warned of early where the browser tells. */
export class PhoneBattery {
  private battery: Battery | undefined;

  constructor() {
    (navigator as { getBattery?: () => Promise<Battery> }).getBattery?.().then(
      (battery) => (this.battery = battery),
      () => undefined,
    );
  }

  get isLow(): boolean {
    return this.battery?.charging === false && this.battery.level <= lowLevel;
  }
}
