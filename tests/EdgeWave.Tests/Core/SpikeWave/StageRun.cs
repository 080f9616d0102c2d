using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>The front end and the spike-and-wave stage alone, fed microvolts.</summary>
internal sealed class StageRun
{
    private readonly FrontEnd _frontEnd;

    public StageRun(Montage montage, SpikeWaveChecks checks = SpikeWaveChecks.Spread)
    {
        _frontEnd = new FrontEnd(montage.Count);
        Stage = new SpikeWaveStage(montage, _frontEnd, checks);
    }

    public static Montage OneChannel => new([Electrodes.Find("Fpz")], [Electrodes.Find("Cz")]);

    public SpikeWaveStage Stage { get; }

    /// <summary>By second, how many steps the stage is given; with none it is not begun.</summary>
    public Func<int, int> StepsAllowed { get; init; } = _ => int.MaxValue;

    /// <summary>Runs on the wearable montage, or on <see cref="OneChannel"/>.</summary>
    public static List<Found> Find(float[][] microvolts, SpikeWaveChecks checks = SpikeWaveChecks.Spread) =>
        new StageRun(microvolts.Length == 1 ? OneChannel : Montage.Wearable(), checks).Play(microvolts);

    public List<Found> Play(float[][] microvolts)
    {
        var found = new Dictionary<int, Found>();
        foreach (int second in _frontEnd.Play(microvolts).Where(second => StepsAllowed(second) > 0))
        {
            Stage.Begin();
            for (int steps = StepsAllowed(second); steps > 0 && Stage.Step(); steps--)
            {
            }

            if (Stage.Discharge is { IsOngoing: true } discharge)
            {
                found[discharge.Number] = new Found(discharge.OnsetSecond, discharge.EndSecond, discharge.Channels);
            }
        }

        return [.. found.Values];
    }

    public sealed record Found(int Onset, int End, int Channels);
}
