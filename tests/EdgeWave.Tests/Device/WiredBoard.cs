using EdgeWave.Sim;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.Device;

/// <summary>The whole firmware and the emulated chip, on seeded noise of the size of quiet EEG.</summary>
internal sealed class WiredBoard : IElectrodes
{
    private readonly float[] _noise;

    public WiredBoard(BoardOptions options = null, ChipOptions chip = null, int instructionsPerSecond = 0)
    {
        var random = new Random(1);
        _noise = [.. Enumerable.Range(0, 1 << 16).Select(_ => (random.NextSingle() - 0.5f) * 60)];
        var clock = new VirtualClock(instructionsPerSecond);
        Board = new VirtualBoard(clock, new Ads1299Emulator(clock, this, chip), options);
    }

    public VirtualBoard Board { get; }

    public int LeadOffChannels { get; set; }

    public int Sample(long frame, Span<float> microvolts)
    {
        for (int channel = 0; channel < microvolts.Length; channel++)
        {
            microvolts[channel] = _noise[(frame + (channel * 2039)) & (_noise.Length - 1)];
        }

        return LeadOffChannels;
    }
}
