using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Faults;

/// <summary>The wires from the head to the chip: which inputs each electrode feeds, and what each input then sees.</summary>
internal sealed class Harness
{
    public const string Reference = "reference";
    public const string Bias = "bias";

    // Estimates for gelled electrodes of one metal, and for what the reference itself picks up. All of it must drop out of the channels.
    private const float MostOffsetMicrovolts = 20_000;
    private const double ReferenceSwayMicrovolts = 500;
    private const double ReferenceSwayCyclesPerFrame = 3.0 / 250;

    private readonly ReferentialInputs? _inputs;

    // In an order in which each input follows from one that is known, or from the reference.
    private readonly List<(int Input, int Known, int Channel, int Sign)> _steps = [];

    public Harness(Montage montage, Wiring wiring)
    {
        Montage = montage;
        _inputs = wiring == Wiring.Referential ? new ReferentialInputs(montage) : null;
        while (_inputs is not null && _steps.Count < _inputs.Count)
        {
            _steps.Add(NextStep(_inputs));
        }
    }

    public Montage Montage { get; }

    public bool HasReference => _inputs is not null;

    public int InputCount => _inputs?.Count ?? Montage.Count;

    /// <summary>The wire of an electrode or of the reference. Null for any other name.</summary>
    public Lead? LeadOf(string name)
    {
        if (name.Equals(Reference, StringComparison.OrdinalIgnoreCase))
        {
            return HasReference ? new Lead(0, (1 << InputCount) - 1) : throw new BadInputException("the fault names the reference, which only --wiring referential has");
        }

        int electrode = Electrodes.Find(name);
        int Where(Func<int, int> electrodeAt) => Enumerable.Range(0, InputCount).Where(input => electrodeAt(input) == electrode).Sum(input => 1 << input);
        Lead lead = _inputs is null ? new Lead(Where(Montage.Positive), Where(Montage.Negative)) : new Lead(Where(_inputs.ElectrodeAt), 0);
        return electrode == Electrodes.None || lead == default ? null : lead;
    }

    /// <summary>A bit per input that feeds any of these channels.</summary>
    public int InputsOf(int channels) => _inputs is null || channels == 0 ? channels : Enumerable.Range(0, Montage.Count).Where(channel => ((channels >> channel) & 1) != 0)
        .SelectMany(channel => new[] { _inputs.Positive(channel), _inputs.Negative(channel) }).Where(input => input != ReferentialInputs.Reference).Distinct().Sum(input => 1 << input);

    /// <summary>Turns a sample per channel into one per input, in place.</summary>
    public void ToInputs(long frame, Span<float> microvolts)
    {
        if (_inputs is null)
        {
            return;
        }

        Span<float> channels = stackalloc float[microvolts.Length];
        microvolts.CopyTo(channels);
        float sway = (float)(ReferenceSwayMicrovolts * Math.Sin(Math.Tau * (frame * ReferenceSwayCyclesPerFrame % 1)));
        foreach ((int input, int known, int channel, int sign) in _steps)
        {
            microvolts[input] = sign == 0 ? sway : (known == ReferentialInputs.Reference ? 0 : microvolts[known]) + (sign * channels[channel]);
        }

        for (int input = 0; input < _inputs.Count; input++)
        {
            microvolts[input] += MostOffsetMicrovolts * ((input * 3 % 7) - 3) / 3;
        }
    }

    // A recording gives differences only, so the first electrode of each chain is given what the reference picks up.
    private (int Input, int Known, int Channel, int Sign) NextStep(ReferentialInputs inputs)
    {
        bool IsKnown(int input) => input == ReferentialInputs.Reference || _steps.Exists(step => step.Input == input);
        foreach (int channel in Enumerable.Range(0, Montage.Count).Where(channel => IsKnown(inputs.Positive(channel)) != IsKnown(inputs.Negative(channel))))
        {
            (int positive, int negative) = (inputs.Positive(channel), inputs.Negative(channel));
            return IsKnown(negative) ? (positive, negative, channel, 1) : (negative, positive, channel, -1);
        }

        return (Enumerable.Range(0, inputs.Count).First(input => !IsKnown(input)), ReferentialInputs.Reference, 0, 0);
    }
}
