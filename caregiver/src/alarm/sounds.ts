// The rhythms borrow from hospital monitors: ten pulses for the patient, three for the equipment, fewer for news.

interface Pattern {
  /** Each pulse's start in seconds, and its pitch in hertz. */
  pulses: [at: number, pitch: number][];
  pulseSeconds: number;
  periodSeconds: number;
  volume: number;
}

const tenPulses = (low: number, high: number): Pattern["pulses"] =>
  [0, 0.22, 0.44, 0.88, 1.1, 1.8, 2.02, 2.24, 2.68, 2.9].map((at, pulse) => [at, pulse % 5 < 3 ? low : high]);

const evenPulses = (...pitches: number[]): Pattern["pulses"] => pitches.map((pitch, pulse) => [0.4 * pulse, pitch]);

export const patterns = {
  emergency: { pulses: tenPulses(988, 740), pulseSeconds: 0.19, periodSeconds: 3.5, volume: 1 },
  alarm: { pulses: tenPulses(784, 988), pulseSeconds: 0.16, periodSeconds: 4.5, volume: 1 },
  "link-lost": { pulses: evenPulses(659, 523, 392), pulseSeconds: 0.3, periodSeconds: 5, volume: 0.9 },
  fault: { pulses: evenPulses(440, 440, 440), pulseSeconds: 0.22, periodSeconds: 8, volume: 0.8 },
  notice: { pulses: evenPulses(523, 440), pulseSeconds: 0.2, periodSeconds: 30, volume: 0.5 },
} satisfies Record<string, Pattern>;

export type Sound = keyof typeof patterns;

export const sampleRate = 22_050;

// A phone's speaker barely plays the fundamental; the harmonics carry the sound through a door.
const harmonics = [1, 0.7, 0.7, 0.5, 0.4];
const rampSeconds = 0.015;

/** One period of a sound, to be looped. */
export function samplesOf(sound: Sound): Float32Array<ArrayBuffer> {
  const { pulses, pulseSeconds, periodSeconds, volume } = patterns[sound];
  const samples = new Float32Array(periodSeconds * sampleRate);
  for (const [at, pitch] of pulses) {
    const start = Math.round(at * sampleRate);
    for (let i = 0; i < pulseSeconds * sampleRate; i++) {
      const time = i / sampleRate;
      const envelope = Math.min(1, time / rampSeconds, (pulseSeconds - time) / rampSeconds);
      const phase = 2 * Math.PI * pitch * time;
      samples[start + i] = envelope * harmonics.reduce((sum, level, n) => sum + level * Math.sin((n + 1) * phase), 0);
    }
  }
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * volume) / peak);
}

/** One period of the same rhythm, as milliseconds of vibration and rest in turn. */
export function vibrationOf(sound: Sound): number[] {
  const { pulses, pulseSeconds, periodSeconds } = patterns[sound];
  return pulses
    .flatMap(([at], pulse) => [pulseSeconds, (pulses[pulse + 1]?.[0] ?? periodSeconds) - at - pulseSeconds])
    .map((seconds) => Math.round(1000 * seconds));
}
