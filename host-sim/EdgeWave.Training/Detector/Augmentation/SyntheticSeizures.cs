using EdgeWave.Core;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>Lays textbook seizures over real background. The recordings hold few, and walking and running must not teach that a steady rhythm is harmless.</summary>
internal static class SyntheticSeizures
{
    private const double Seconds = 25;

    /// <summary>Spike-and-wave over the whole head, about alike on both sides.</summary>
    public static Take Absence(Take background, Random random)
    {
        Take take = WithRoom(background, random);
        float[] discharge = (SyntheticDischarge.Draw(random) with { Seconds = Seconds }).Render();
        double gain = background.Level() / Take.LevelOf(discharge) * random.Spanning(3, 12);
        Dictionary<int, double> byPlace = [];
        for (int channel = 0; channel < take.Montage.Count; channel++)
        {
            byPlace.TryAdd(take.Montage.Y(channel), random.Between(0.4, 1));
            take.Add(channel, take.Seizures[0].Onset, discharge, gain * byPlace[take.Montage.Y(channel)] * random.Spanning(0.8, 1.25), fadeSeconds: 0.2);
        }

        return take;
    }

    /// <summary>Plain theta on most channels of one side, which keeps its rate or slows a little.</summary>
    public static Take OneSidedRhythm(Take background, Random random)
    {
        Take take = WithRoom(background, random);
        double hz = random.Between(3.5, 8), slowing = random.Between(0, 0.2) / Seconds;
        float[] rhythm = [.. Enumerable.Range(0, (int)(Seconds * Sampling.FramesPerSecond)).Select(frame => (double)frame / Sampling.FramesPerSecond)
            .Select(t => (float)Math.Sin(Math.Tau * hz * t * (1 - (slowing * t / 2))))];
        double gain = background.Level() / Take.LevelOf(rhythm) * random.Spanning(2.5, 10);
        int side = random.Sign();
        foreach ((int rank, int channel) in Enumerable.Range(0, take.Montage.Count).Where(channel => side * take.Montage.X(channel) >= 0).Index())
        {
            take.Add(channel, take.Seizures[0].Onset, rhythm, gain * (rank < 3 ? random.Between(0.6, 1) : random.Between(0, 0.6)));
        }

        return take;
    }

    private static Take WithRoom(Take background, Random random)
    {
        double onset = random.Between(SeizureCopies.ShortestLeadSeconds, Math.Min(background.Seconds, 150) - Seconds);
        return background.Between(0, onset + Seconds) with { Seizures = [new Seizure(onset, Seconds)] };
    }
}
