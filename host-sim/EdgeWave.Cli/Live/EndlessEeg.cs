using EdgeWave.Core.Head;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Cli.Live;

/// <summary>Synthetic background for as long as anyone watches, with a seizure whenever one is asked for.</summary>
internal sealed class EndlessEeg : IEegSource
{
    public const int FirstSeizureSeconds = 60;
    public const int SeizureSeconds = 50;

    // A synthetic background is planned in full when it is made, so it is made a stretch at a time.
    private const int StretchSeconds = 600;

    private int _seizureCount;
    private Pattern _seizure;

    public EndlessEeg(Wiring wiring = Wiring.Bipolar)
    {
        Montage = Montage.Of(wiring);
        _seizure = SeizureAt(FirstSeizureSeconds);
    }

    public Montage Montage { get; }

    public double DurationSeconds => double.PositiveInfinity;

    /// <summary>Takes the place of any seizure that is going on or still to come.</summary>
    public void StartSeizure(double seconds) => _seizure = SeizureAt(seconds);

    public IEnumerable<EegBlock> Blocks(double rateHz)
    {
        long frame = 0;
        for (int seed = 1; ; seed++)
        {
            foreach (EegBlock block in new SyntheticEeg(Montage, StretchSeconds, seed).Blocks(rateHz))
            {
                _seizure.AddTo(block.Microvolts, frame, rateHz);
                frame += block.Count;
                yield return block;
            }
        }
    }

    private Pattern SeizureAt(double seconds) => Pattern.Of(PatternKind.TemporalSeizure, Montage, seconds, SeizureSeconds, seed: ++_seizureCount);
}
