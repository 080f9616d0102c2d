using EdgeWave.Recordings.Events;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Tests.Training.Personal;

/// <summary>A synthetic wearer: noise, then a minute with a 10 Hz burst in every other second, then a 5 Hz seizure on the left.</summary>
internal static class PlantedWearer
{
    public const int Rate = 250;
    public const int PreictalSecond = 60;
    public const int OnsetSecond = 125;
    public const int EndSecond = 145;
    public const int Seconds = 170;

    /// <summary>The preictal state in minutes and hours that suit so short a recording.</summary>
    public static readonly string[] SpanArguments = ["--preictal-from", "1.05", "--preictal-to", "0.05", "--interictal-gap", "0.02"];

    public static readonly PreictalSpans Spans = new() { FromMinutes = 1.05, ToMinutes = 0.05, InterictalHours = 0.02 };

    private static readonly double[] SeizurePattern = [0.4, 1, -0.8, 0.2, 0, 0.1, 0, 0];
    private static readonly double[] BurstPattern = [0, 0, 0, 0.3, 0, 0.5, 1, -0.7];

    /// <summary>As [channel][frame], in microvolts.</summary>
    public static float[][] Recording(int seed)
    {
        var chance = new Random(seed);
        double[] burstAt = [.. Enumerable.Range(0, Seconds).Select(second => second + 0.2 + (0.6 * chance.NextDouble()))];
        float[][] channels = [.. SeizurePattern.Select(_ => new float[Seconds * Rate])];
        double[] noise = new double[channels.Length];
        for (int frame = 0; frame < Seconds * Rate; frame++)
        {
            double time = (double)frame / Rate, fromBurst = time - burstAt[frame / Rate];
            double seizure = time is >= OnsetSecond and < EndSecond ? 160 * ((5 * time % 1) - 0.5) : 0;
            double burst = time is >= PreictalSecond and < OnsetSecond && frame / Rate % 2 == 0 ? 60 * Math.Exp(-Math.Pow(fromBurst / 0.12, 2)) * Math.Sin(Math.Tau * 10 * fromBurst) : 0;
            for (int channel = 0; channel < channels.Length; channel++)
            {
                noise[channel] = (0.9 * noise[channel]) + (20 * (chance.NextDouble() - 0.5));
                channels[channel][frame] = (float)(noise[channel] + (seizure * SeizurePattern[channel]) + (burst * BurstPattern[channel]));
            }
        }

        return channels;
    }

    public static string Write(ScratchFolder folder, string name, float[][] microvolts)
    {
        string path = folder.PathOf($"{name}.edf");
        WearableEdf.Write(path, microvolts);
        SzCoreFile.Write(folder.PathOf($"{name}_events.tsv"), [new Seizure(OnsetSecond, EndSecond - OnsetSecond)], Seconds);
        return path;
    }

    public static ScratchFolder Folder(int recordings, Func<int, float[][]> recording = null)
    {
        var folder = new ScratchFolder();
        for (int seed = 1; seed <= recordings; seed++)
        {
            Write(folder, $"wearer_{seed}", recording?.Invoke(seed) ?? Recording(seed));
        }

        return folder;
    }

    public static TrainingSet Read(ScratchFolder folder, Target target, Action<string> warn = null) =>
        TrainingSet.Read(Catalogue.Of(folder.Root), new DataOptions { Target = target, Spans = Spans }, warn ?? (_ => { }), _ => { });

    public static TrainedModel Train(TrainingSet set) => new(set, new TrainingOptions { SegmentSeconds = 5 }, _ => { });

    /// <summary>A frozen model of this wearer: "personal" or "preictal".</summary>
    public static string SamplePath(string kind, int version = 1) => Repository.PathOf($"tests/samples/codebook-model/{kind}-v{version}.ewm");
}
