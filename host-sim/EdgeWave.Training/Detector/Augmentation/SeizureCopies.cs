using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>Shows one seizure in many ways.</summary>
/// <param name="take">Background, then one seizure, with which it ends.</param>
/// <param name="donors">Other people's background.</param>
/// <param name="random">Draws every choice.</param>
internal sealed class SeizureCopies(Take take, Donors donors, Random random)
{
    /// <summary>The background that a seizure needs before it, so that the detector is armed also when it is played faster.</summary>
    public const double ShortestLeadSeconds = 45;

    private static readonly PatternKind[] MovementKinds = [PatternKind.Blinks, PatternKind.Chewing, PatternKind.Movement];

    private readonly Seizure _seizure = take.Seizures[0];

    private readonly int[] _bestFirst = [.. Enumerable.Range(0, take.Montage.Count).OrderByDescending(channel =>
        Take.LevelOf(take.Samples(channel, take.Seizures[0].Onset, take.Seconds)) / Take.LevelOf(take.Samples(channel, 0, take.BackgroundSeconds)))];

    public IEnumerable<Copy> All()
    {
        yield return new(Variation.Altered, WithShorterLead(take).Stretched(1.25, random.Spanning(0.6, 1.6)));
        yield return new(Variation.Altered, WithShorterLead(take).Stretched(0.8, random.Spanning(0.6, 1.6)));
        yield return new(Variation.Altered, WithShorterLead(take).Tilted(random));
        yield return new(Variation.Altered, WithShorterLead(take).Hissing(random));
        int count = take.Montage.Count;
        if (count <= HeadScore.FewChannels)
        {
            yield break;
        }

        yield return new(Variation.Altered, Elsewhere(WithShorterLead(take)));
        yield return new(Variation.Disturbed, WithMuscle(WithShorterLead(take)));
        yield return new(Variation.Disturbed, WithMovement(WithShorterLead(take)));
        int[] others = _bestFirst[1..];
        random.Shuffle(others);
        int good = _bestFirst[random.Next(3)];
        yield return new(Variation.Altered, WithShorterLead(take).Only([.. others.Prepend(_bestFirst[0]).Take(1 << random.Next(3))]));
        yield return new(Variation.Altered, WithShorterLead(take).Only(_bestFirst[random.Next(3)]).Tilted(random));
        yield return new(Variation.Altered, WithShorterLead(take).Only(good, (good + (count / 2)) % count).Tilted(random));
        if (_seizure.Onset > _seizure.Duration + 1)
        {
            int[] best = _bestFirst[..random.Next(2, 4)];
            double share = random.Spanning(0.35, 0.7);
            yield return new(Variation.Diluted, WithShorterLead(Diluted(channel => best.Contains(channel) ? 1 : 0)));
            yield return new(Variation.Diluted, WithShorterLead(Diluted(_ => share)));
        }

        yield return new(Variation.OneElectrode, OnOneElectrode(take.Between(0, take.BackgroundSeconds), gain: 1));
        for (int i = 0; i < 2 && donors.Draw(count, random) is { } donor; i++)
        {
            double gain = donor.Level / take.Level() * random.Spanning(0.7, 1.5);
            yield return new(Variation.Mixed, SeizureOver(donor.Take, gain), donor.Person);
            yield return i == 0
                ? new(Variation.OneElectrode, OnOneElectrode(donor.Take.Copy(), gain), donor.Person)
                : new(Variation.Mixed, BackgroundOver(donor.Take.Copy(), gain), donor.Person);
        }
    }

    private Take WithShorterLead(Take whole) => whole.Between((_seizure.Onset - ShortestLeadSeconds) * random.NextDouble(), whole.Seconds);

    /// <summary>Each side's channels change places, so that the few patients' foci are not learnt by heart.</summary>
    private Take Elsewhere(Take copy)
    {
        int perSide = (copy.Montage.Count + 1) / 2, turn = random.Next(1, perSide);
        return copy with { Microvolts = [.. copy.Microvolts.Chunk(perSide).SelectMany(side => side.Skip(turn).Concat(side.Take(turn)))] };
    }

    private Take WithMuscle(Take copy) => new Disturbances(copy, copy.Level(), random).TenseFrom(copy.Seizures[0].Onset + random.Between(-1, 8));

    private Take WithMovement(Take copy)
    {
        double at = copy.Seizures[0].Onset + random.Between(-10, 2);
        Pattern.Of(random.GetItems(MovementKinds, 1)[0], copy.Montage, at, copy.Seconds - at, random.Next()).Scaled(random.Spanning(0.3, 1)).AddTo(copy.Microvolts);
        return copy;
    }

    /// <summary>Mixes each channel's seizure, at a share of its size, with as much of the background before it as keeps the power of plain EEG.</summary>
    private Take Diluted(Func<int, double> shareOf)
    {
        Take copy = take.Copy();
        int onset = copy.FrameAt(_seizure.Onset), length = copy.Microvolts[0].Length - onset;
        foreach ((int channel, float[] samples) in copy.Microvolts.Index())
        {
            double offset = samples.Average(), fullShare = shareOf(channel);
            for (int i = 0; i < length; i++)
            {
                double share = Math.Max(fullShare, 1 - ((double)i / Sampling.FramesPerSecond));
                samples[onset + i] = (float)(offset + (share * (samples[onset + i] - offset)) + (Math.Sqrt(1 - (share * share)) * (samples[onset + i - length] - offset)));
            }
        }

        return copy;
    }

    private Take OnOneElectrode(Take host, double gain)
    {
        int[] sites = host.Sites;
        for (double at = 40; at < host.Seconds - 20 && sites.Length > 0; at += random.Between(70, 110))
        {
            host.AddAt(sites[random.Next(sites.Length)], at, take.Samples(_bestFirst[0], _seizure.Onset, _seizure.Onset + 50), gain * random.Spanning(0.7, 4));
        }

        return host;
    }

    private Take SeizureOver(Take donor, double gain)
    {
        double at = random.Between(ShortestLeadSeconds, Math.Max(ShortestLeadSeconds, donor.Seconds - _seizure.Duration));
        Take host = donor.Between(0, at + _seizure.Duration);
        for (int channel = 0; channel < host.Montage.Count; channel++)
        {
            host.Add(channel, at, take.Samples(channel, _seizure.Onset, take.Seconds), gain);
        }

        return host with { Seizures = [new Seizure(at, host.Seconds - at)] };
    }

    // Without these, whatever is laid over another person would be a seizure.
    private Take BackgroundOver(Take host, double gain)
    {
        for (double at = 40; at < host.Seconds - 20; at += random.Between(70, 110))
        {
            double seconds = Math.Min(random.Between(15, 60), take.BackgroundSeconds), from = random.Between(0, take.BackgroundSeconds - seconds);
            for (int channel = 0; channel < host.Montage.Count; channel++)
            {
                host.Add(channel, at, take.Samples(channel, from, from + seconds), gain);
            }
        }

        return host;
    }
}
