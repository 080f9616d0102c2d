using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Faults;

/// <summary>Spoils a signal on its way to the chip. Each fault is a bit per channel, but for the loose leads.</summary>
internal sealed class FaultyElectrodes(IElectrodes signal, Harness harness, double humMicrovolts, double humCyclesPerFrame) : ILeads
{
    // The converter's range at gain 24 is 187.5 mV either way.
    private const float BeyondTheRailMicrovolts = 300_000;
    private const double HeavyMainsMicrovolts = 10_000;

    // Hum reaches each lead by another path, so it must not cancel between channels.
    private const double RadiansBetweenChannels = 0.4;

    public bool HasReference => harness.HasReference;

    public IReadOnlyList<Lead> Loose { get; set; } = [];

    public bool IsBiasLoose { get; set; }

    public int LeadOff { get; set; }

    public int Flat { get; set; }

    public int Saturated { get; set; }

    public int HeavyMains { get; set; }

    public int Sample(long frame, Span<float> microvolts)
    {
        int open = signal.Sample(frame, microvolts) | LeadOff;
        if (humMicrovolts != 0 || (Flat | Saturated | HeavyMains) != 0)
        {
            Spoil(frame, microvolts);
        }

        harness.ToInputs(frame, microvolts);
        return harness.InputsOf(open);
    }

    private void Spoil(long frame, Span<float> microvolts)
    {
        double phase = Math.Tau * (frame * humCyclesPerFrame % 1);
        for (int channel = 0; channel < harness.Montage.Count; channel++)
        {
            int bit = 1 << channel;
            double hum = ((HeavyMains & bit) != 0 ? HeavyMainsMicrovolts : humMicrovolts) * Math.Sin(phase + (channel * RadiansBetweenChannels));
            microvolts[channel] = (Saturated & bit) != 0 ? BeyondTheRailMicrovolts : (Flat & bit) != 0 ? 0 : microvolts[channel] + (float)hum;
        }
    }
}
