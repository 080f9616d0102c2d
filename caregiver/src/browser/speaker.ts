import { patterns, sampleRate, samplesOf, vibrationOf, type Sound } from "../alarm/sounds";
import type { Clock } from "../clock";

const sampleSeconds = 3.4;

/** Sound and vibration. A sound is a looping buffer, so it goes on even if the page's timers are held back. */
export class Speaker {
  private readonly audio = new AudioContext();
  private playing: { sound: Sound; source: AudioBufferSourceNode; vibrateAt: number } | undefined;
  private sample: { sound: Sound; until: number } | undefined;

  constructor(private readonly clock: Clock) {
    // A browser keeps a page silent until it has been touched, and again after some interruptions.
    for (const gesture of ["click", "keydown"]) {
      document.addEventListener(gesture, () => void this.audio.resume(), { capture: true });
    }
  }

  get isAllowed(): boolean {
    return this.audio.state === "running";
  }

  /** Lets the caregiver hear a sound for a moment, unless a real one is due. */
  demonstrate(sound: Sound): void {
    this.sample = { sound, until: this.clock.seconds() + sampleSeconds };
  }

  /** Call it on every tick with what should be heard. */
  sound(due: Sound | undefined): void {
    const now = this.clock.seconds();
    const sound = due ?? (this.sample && now < this.sample.until ? this.sample.sound : undefined);
    if (sound !== this.playing?.sound) {
      this.playing?.source.stop();
      this.playing = sound && { sound, source: this.loop(sound), vibrateAt: now };
      vibrate([]);
    }
    if (this.playing && now >= this.playing.vibrateAt) {
      if (this.audio.state !== "running") void this.audio.resume();
      vibrate(vibrationOf(this.playing.sound));
      this.playing.vibrateAt = now + patterns[this.playing.sound].periodSeconds;
    }
  }

  private loop(sound: Sound): AudioBufferSourceNode {
    const samples = samplesOf(sound);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(this.audio, { buffer, loop: true });
    source.connect(this.audio.destination);
    source.start();
    return source;
  }
}

function vibrate(pattern: number[]): void {
  (navigator as Partial<Navigator>).vibrate?.(pattern);
}
