using System.Text;

namespace EdgeWave.Hub.Routes.Sound;

/// <summary>One period of a sound. The rhythms are those of the caregiver's page: ten pulses for the patient, three for the equipment.</summary>
internal sealed record Tone(string Name, double PeriodSeconds, double Volume, double PulseSeconds, (double At, double Hz)[] Pulses)
{
    private const int RateHz = 22_050;
    private const double RampSeconds = 0.015;

    // A small speaker barely plays the fundamental; the harmonics carry the sound through a door.
    private static readonly double[] Harmonics = [1, 0.7, 0.7, 0.5, 0.4];

    public static Tone Emergency { get; } = new("emergency", 3.5, 1, 0.19, TenPulses(988, 740));

    public static Tone Alarm { get; } = new("alarm", 4.5, 1, 0.16, TenPulses(784, 988));

    public static Tone LinkLost { get; } = new("link-lost", 5, 0.9, 0.3, [(0, 659), (0.4, 523), (0.8, 392)]);

    public static Tone Fault { get; } = new("fault", 8, 0.8, 0.22, [(0, 440), (0.4, 440), (0.8, 440)]);

    public static Tone Notice { get; } = new("notice", 1, 0.5, 0.2, [(0, 523), (0.4, 440)]);

    /// <summary>Shows that the speaker can be reached, and wakes nobody.</summary>
    public static Tone Silence { get; } = new("silence", 0.2, 0, 0, []);

    public static IReadOnlyList<Tone> All { get; } = [Emergency, Alarm, LinkLost, Fault, Notice, Silence];

    /// <summary>Mono, 16 bits.</summary>
    public byte[] ToWav()
    {
        double[] samples = new double[(int)(PeriodSeconds * RateHz)];
        foreach ((double at, double hz) in Pulses)
        {
            for (int i = 0; i < PulseSeconds * RateHz; i++)
            {
                double time = (double)i / RateHz, sum = 0;
                for (int harmonic = 0; harmonic < Harmonics.Length; harmonic++)
                {
                    sum += Harmonics[harmonic] * Math.Sin(2 * Math.PI * hz * (harmonic + 1) * time);
                }

                samples[(int)(at * RateHz) + i] = sum * Math.Min(1, Math.Min(time, PulseSeconds - time) / RampSeconds);
            }
        }

        double scale = Volume * short.MaxValue / Math.Max(1, samples.Max(Math.Abs));
        using var bytes = new MemoryStream();
        using var wav = new BinaryWriter(bytes, Encoding.ASCII);
        const short Pcm = 1, Channels = 1, SampleBytes = 2, SampleBits = 16;
        const int FormatBytes = 16, HeaderBytes = 36;
        wav.Write("RIFF"u8);
        wav.Write(HeaderBytes + (SampleBytes * samples.Length));
        wav.Write("WAVEfmt "u8);
        wav.Write(FormatBytes);
        wav.Write(Pcm);
        wav.Write(Channels);
        wav.Write(RateHz);
        wav.Write(RateHz * SampleBytes);
        wav.Write(SampleBytes);
        wav.Write(SampleBits);
        wav.Write("data"u8);
        wav.Write(SampleBytes * samples.Length);
        Array.ForEach(samples, sample => wav.Write((short)(sample * scale)));
        return bytes.ToArray();
    }

    private static (double, double)[] TenPulses(double firstHz, double secondHz) =>
        [.. new[] { 0, 0.22, 0.44, 0.88, 1.1, 1.8, 2.02, 2.24, 2.68, 2.9 }.Select((at, pulse) => (at, pulse % 5 < 3 ? firstHz : secondHz))];
}
