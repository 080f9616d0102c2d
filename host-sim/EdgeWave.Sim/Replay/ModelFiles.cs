using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Recordings;

namespace EdgeWave.Sim.Replay;

/// <summary>Opens a user's model file, or says in words why the detector refuses it.</summary>
public static class ModelFiles
{
    // Far above any model, so that a recording given by mistake is not read into memory.
    private const int MaxBytes = 16 << 20;

    /// <summary>Reads a file that a detector with these settings accepts.</summary>
    public static byte[] Read(string path, DetectorSettings settings)
    {
        byte[] file = Read(path);
        return Accepted(path, file, new SeizureDetector(settings).LoadModel(file));
    }

    /// <summary>Reads a file whose container is sound.</summary>
    public static byte[] Read(string path)
    {
        using FileStream stream = InputFile.Open(path);
        byte[] file = new byte[Math.Min(stream.Length, MaxBytes)];
        stream.ReadExactly(file);
        return Accepted(path, file, ModelFile.Check(file));
    }

    public static string Describe(ModelProblem problem) => problem switch
    {
        ModelProblem.NotAModel => "it is not an EdgeWave model; 'edgewave train' makes one",
        ModelProblem.Truncated => "the model is truncated; copy it again",
        ModelProblem.Damaged => "the model is damaged: its checksum does not match",
        ModelProblem.NewerVersion => "the model is of a newer version than this EdgeWave reads",
        ModelProblem.UnknownKind => "the model is of a kind that this EdgeWave does not know",
        ModelProblem.TooLarge => "the model is too large for the wearable's memory",
        ModelProblem.Malformed => "the model is malformed: its checksum holds, but its contents make no sense",
        ModelProblem.OtherMontage => "the model was trained on another montage than this recording's channels",
        ModelProblem.OtherRate => "the model was trained at another sample rate",
        ModelProblem.OverBudget => "the model would not fit the wearable's instruction budget",
        _ => throw new ArgumentOutOfRangeException(nameof(problem)),
    };

    private static byte[] Accepted(string path, byte[] file, ModelProblem problem) =>
        problem == ModelProblem.None ? file : throw new BadInputException($"{path}: {Describe(problem)}");
}
