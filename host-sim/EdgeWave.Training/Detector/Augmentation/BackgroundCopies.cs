using System.Numerics;
using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Sim.Synthetic;
using MathNet.Numerics.IntegralTransforms;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>Widens a few minutes of seizure-free EEG with what a day and a night would bring.</summary>
internal sealed class BackgroundCopies(Take background, Donors donors, Random random)
{
    private static readonly PatternKind[] ArtefactKinds =
        [PatternKind.Blinks, PatternKind.Chewing, PatternKind.ElectrodePops, PatternKind.Alpha, PatternKind.Movement];

    // When these come fast they are rhythmic and local, so they get more of the training.
    private static readonly PatternKind[] SeizureLikeKinds = [PatternKind.Blinks, PatternKind.Chewing, PatternKind.ElectrodePops];

    private static readonly PatternKind[] ActivityKinds = [PatternKind.Walking, PatternKind.Running, PatternKind.ToothBrushing];
    private static readonly PatternKind[] FastActivityKinds = [PatternKind.Running, PatternKind.ToothBrushing];
    private static readonly PatternKind[] SleepKinds = [PatternKind.SlowWaves, PatternKind.Spindles, PatternKind.KComplexes, PatternKind.Alpha];

    private readonly double _level = background.Level();

    public IEnumerable<Copy> All(bool isSeizureFreeRecording)
    {
        var disturbances = new Disturbances(background, _level, random);
        yield return new(Variation.Noise, disturbances.WithNoise());
        yield return new(Variation.Noise, disturbances.WithWobble());
        yield return new(Variation.Noise, disturbances.WithGainSteps());
        if (isSeizureFreeRecording)
        {
            yield return new(Variation.Altered, background.Stretched(random.Next(2) == 0 ? 1.25 : 0.8, random.Spanning(0.5, 2)));
        }
        else
        {
            // Patients are few, and their background is the roughest.
            yield return new(Variation.Altered, background.Stretched(0.7, 1));
            yield return new(Variation.Altered, background.Stretched(1.4, 1));
        }

        if (background.Montage.Count <= HeadScore.FewChannels)
        {
            yield break;
        }

        Take swelling = background.Copy().Swelling(random);
        yield return new(Variation.Altered, random.Next(2) == 0 ? swelling : swelling.Hissing(random));
        yield return new(Variation.Stationary, Stationary().Tilted(random));
        yield return new(Variation.Patterns, Overlaid(ArtefactKinds, shortest: 8, longest: 40));
        yield return new(Variation.Patterns, Overlaid(SeizureLikeKinds, shortest: 15, longest: 30));
        yield return new(Variation.Patterns, Overlaid(SeizureLikeKinds, shortest: 15, longest: 30));
        yield return new(Variation.Activities, Overlaid(ActivityKinds, shortest: 20, longest: 60, pause: 30));
        yield return new(Variation.Patterns, Drowsy());
        Take asleep = Overlaid(SleepKinds, shortest: 20, longest: 90);
        yield return new(Variation.Patterns, asleep);
        yield return new(Variation.Patterns, asleep.Only(random.Next(asleep.Montage.Count)).Stretched(1, random.Spanning(0.7, 2)));
        if (isSeizureFreeRecording)
        {
            yield return new(Variation.SyntheticSeizure, random.Next(3) > 0
                ? SyntheticSeizures.Absence(background, random)
                : SyntheticSeizures.OneSidedRhythm(random.Next(2) == 0 ? background : background.Copy().Hissing(random), random));

            yield return new(Variation.Activities, Overlaid(FastActivityKinds, shortest: 30, longest: 90, pause: 40));

            // An adult's alpha, slowed and enlarged, is much like a drowsy child's theta.
            yield return new(Variation.Altered, background.Between(0, 200).Stretched(1.75, 2));
            yield return new(Variation.Altered, background.Copy().Tilted(random));
            int channel = random.Next(background.Montage.Count);
            yield return new(Variation.Altered, background.Only(channel, (channel + (background.Montage.Count / 2)) % background.Montage.Count));
        }

        if (donors.Draw(background.Montage.Count, random) is { } alike)
        {
            yield return new(Variation.Mixed, Under(alike), alike.Person);
        }

        if (donors.Draw(1, random) is { } single)
        {
            yield return new(Variation.Mixed, UnderSpread(single), single.Person);
        }
    }

    private Take Overlaid(PatternKind[] kinds, double shortest, double longest, double pause = 10)
    {
        Take take = background.Copy();
        for (double at = 20; at < take.Seconds; at += random.Spanning(shortest, longest) + pause)
        {
            Pattern.Of(kinds[random.Next(kinds.Length)], take.Montage, at, random.Spanning(shortest, longest), random.Next()).AddTo(take.Microvolts);
        }

        return take;
    }

    /// <summary>Runs of synthetic theta on both sides, as children have when they fall asleep.</summary>
    private Take Drowsy()
    {
        Take take = background.Copy();
        for (double at = 25; at < take.Seconds; at += random.Spanning(50, 100))
        {
            double slowing = random.Spanning(1.6, 2.6);
            Pattern.Of(PatternKind.Alpha, take.Montage, at / slowing, random.Spanning(8, 40) / slowing, random.Next()).Scaled(random.Spanning(1, 4))
                .AddTo(take.Microvolts, rateHz: Sampling.FramesPerSecond * slowing);
        }

        return take;
    }

    /// <summary>Sixteen seconds with their phases drawn anew, alike on all channels, and so spread over two minutes.</summary>
    private Take Stationary()
    {
        const int Frames = 1 << 15, Taken = 4000;
        int first = random.Next(background.Microvolts[0].Length - Taken);
        Complex[] turns = [.. Enumerable.Range(0, Frames / 2).Select(_ => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble()))];
        return new Take(background.Montage, [.. background.Microvolts.Select(samples => Scrambled(samples[first..(first + Taken)]))], []);

        float[] Scrambled(float[] piece)
        {
            double mean = piece.Average(), gain = Math.Sqrt(2.0 * Frames / Taken);
            Complex[] spectrum = [.. piece.Select((sample, i) => new Complex(gain * (sample - mean) * Math.Sin(Math.PI * i / Taken), 0)), .. new Complex[Frames - Taken]];
            Fourier.Forward(spectrum);
            for (int bin = 1; bin < Frames / 2; bin++)
            {
                spectrum[Frames - bin] = Complex.Conjugate(spectrum[bin] *= turns[bin]);
            }

            Fourier.Inverse(spectrum);
            return Array.ConvertAll(spectrum, sample => (float)sample.Real);
        }
    }

    /// <summary>Another person's EEG sets in on top, with its real artefacts.</summary>
    private Take Under(Donor donor)
    {
        Take take = background.Copy();
        double gain = _level / donor.Level * random.Spanning(0.7, 2), at = random.Between(0, 100);
        for (int channel = 0; channel < take.Montage.Count; channel++)
        {
            take.Add(channel, at, donor.Take.Microvolts[channel], gain);
        }

        return take;
    }

    /// <summary>One recorded channel, which is all there is of real sleep, swells up over the whole head as four sources.</summary>
    private Take UnderSpread(Donor donor)
    {
        const int Sources = 4;
        Take take = background.Copy();
        double gain = _level / donor.Level * random.Spanning(0.7, 2.5), at = random.Between(25, 80);
        for (int source = 0; source < Sources; source++)
        {
            double from = random.Between(0, donor.Take.Seconds / 3);
            for (int channel = 0; channel < take.Montage.Count; channel++)
            {
                double share = channel % Sources == source ? 0.9 : random.Between(-0.3, 0.4);
                take.Add(channel, at, donor.Take.Samples(0, from, donor.Take.Seconds), gain * share, fadeSeconds: 20);
            }
        }

        return take;
    }
}
