using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings;

/// <summary>A recording as MNE reads it. Samples are in volts, or in the signal's own unit.</summary>
internal sealed record Mne(string[] Labels, double[] Rates, double[][] Samples, Annotation[] Annotations)
{
    public static Mne[] Read(params string[] paths)
    {
        using var scratch = new ScratchFolder();
        var questions = paths.Select((path, i) => new { path, samples = scratch.PathOf($"{i}.f64") }).ToArray();
        return [.. Oracle.Ask("mne_recordings.py", questions).EnumerateArray().Select((answer, i) => From(answer, File.ReadAllBytes(questions[i].samples)))];
    }

    private static Mne From(JsonElement answer, byte[] bytes)
    {
        JsonElement[] signals = [.. answer.GetProperty("signals").EnumerateArray()];
        int[] lengths = [.. signals.Select(signal => signal.GetProperty("length").GetInt32())];
        return new Mne(
            [.. signals.Select(signal => signal.GetProperty("label").GetString())],
            [.. signals.Select(signal => signal.GetProperty("rate").GetDouble())],
            [.. lengths.Select((length, i) => MemoryMarshal.Cast<byte, double>(bytes).Slice(lengths[..i].Sum(), length).ToArray())],
            answer.GetProperty("annotations").Deserialize<Annotation[]>(JsonSerializerOptions.Web));
    }
}
