using EdgeWave.Core.Head;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core;
using EdgeWave.Training.Detector;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Tests.Training.Detector;

public class SeizureCopiesTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(8)]
    public void No_copy_loses_a_channel_by_holding_another_twice(int channels)
    {
        Take take = new Take(Montage.Wearable(), DetectorBench.Synthetic(70, (PatternKind.TemporalSeizure, 50, 20)), [new Seizure(50, 20)]).Only([.. Enumerable.Range(0, channels)]);

        Assert.All(Enumerable.Range(1, 3).SelectMany(seed => new SeizureCopies(take, new Donors([]), new Random(seed)).All()), copy =>
            Assert.Equal(copy.Take.Montage.Count, copy.Take.Microvolts.Distinct().Count()));
    }
}
