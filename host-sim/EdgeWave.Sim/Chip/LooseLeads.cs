using System.Numerics;

namespace EdgeWave.Sim.Chip;

/// <summary>What the lead-off currents do to a wire that has left the skin, and what the comparators make of it.</summary>
/// <remarks>The datasheet does not say that the comparators follow LOFF_FLIP, so here they do not: P trips only high, and N only low.</remarks>
internal sealed class LooseLeads(ILeads leads, RegisterFile registers, int chipCount)
{
    // From mid-supply, with 5 V. The comparators are at 95 % and 5 %.
    private const float SupplyMicrovolts = 2_500_000;
    private const float ThresholdMicrovolts = 2_250_000;

    // 6 nA into an estimated 1 nF of wire and filter.
    private const float RampMicrovoltsPerSecond = 6_000_000;

    // With no net current a wire wanders, and picks up mains. Both are estimates.
    private const double WanderMicrovolts = 3_000;
    private const double WanderHz = 1.3;
    private const double PickupMicrovolts = 300;
    private const double UnbiasedMainsMicrovolts = 10_000;
    private const double MainsHz = 50;

    private static readonly Lead AllNegatives = new(0, -1);
    private static readonly Lead Body = new(-1, -1);

    private readonly Dictionary<Lead, double> _looseSince = [];

    /// <summary>The comparators that have tripped, a bit per channel.</summary>
    public Lead Tripped { get; private set; }

    public void Spoil(double seconds, Span<float> microvolts)
    {
        // The N inputs hang in the air when SRB1's switch and the wiring disagree.
        bool isMiswired = registers.HasCommonReference != leads.HasReference;
        if (leads.Loose.Count == 0 && !leads.IsBiasLoose && !isMiswired && _looseSince.Count == 0)
        {
            return;
        }

        Lead[] loose = [.. leads.Loose.Concat(isMiswired ? [AllNegatives] : []).Concat(leads.IsBiasLoose ? [Body] : []).Distinct()];
        _looseSince.Keys.Except(loose).ToList().ForEach(lead => _looseSince.Remove(lead));
        Tripped = default;
        foreach (Lead lead in loose)
        {
            _looseSince.TryAdd(lead, seconds);
            Move(lead, seconds, microvolts);
        }
    }

    private void Move(Lead lead, double seconds, Span<float> microvolts)
    {
        int current = NetCurrent(lead);
        float potential = Math.Clamp(current * RampMicrovoltsPerSecond * (float)(seconds - _looseSince[lead]), -SupplyMicrovolts, SupplyMicrovolts);
        Tripped = new Lead(
            Tripped.Positive | (potential > ThresholdMicrovolts ? lead.Positive : 0), Tripped.Negative | (potential < -ThresholdMicrovolts ? lead.Negative : 0));
        for (int channel = 0; channel < microvolts.Length; channel++)
        {
            int sign = ((lead.Positive >> channel) & 1) - ((lead.Negative >> channel) & 1);
            double mains = Math.Sin((Math.Tau * MainsHz * seconds) + channel);
            microvolts[channel] = lead == Body ? Unbiased(microvolts[channel], potential, mains)
                : current != 0 ? microvolts[channel] + (sign * potential)
                : microvolts[channel] + (float)(sign * ((WanderMicrovolts * Math.Sin(Math.Tau * WanderHz * seconds)) + (PickupMicrovolts * mains)));
        }
    }

    // With no bias the whole body floats. Its mains no longer cancels, and near a supply the amplifiers give out.
    private static float Unbiased(float microvolts, float body, double mains) =>
        Math.Abs(body) > ThresholdMicrovolts ? body : microvolts + (float)(UnbiasedMainsMicrovolts * mains);

    // In current sources that pull up, less those that pull down. The chips of a chain share their registers.
    private int NetCurrent(Lead lead)
    {
        (Lead sensed, int flipped, int net) = (registers.LeadOffSources, registers.FlippedChannels, 0);
        for (int shift = 0; shift < chipCount * AnalogPath.Channels; shift += AnalogPath.Channels)
        {
            int positive = (lead.Positive >> shift) & sensed.Positive, negative = (lead.Negative >> shift) & sensed.Negative;
            net += Count(positive & ~flipped) + Count(negative & flipped) - Count(positive & flipped) - Count(negative & ~flipped);
        }

        return net;
    }

    private static int Count(int bits) => BitOperations.PopCount((uint)bits);
}
