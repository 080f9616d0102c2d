using System.Buffers.Binary;
using System.Globalization;
using EdgeWave.Core.Models;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;

namespace EdgeWave.Hub.Models;

/// <summary>The personal models that the hub was given, as a pile of numbered files. The wearable should run the top one.</summary>
/// <remarks>At the bottom lies a model that does nothing, since the wearable has no command to remove one.</remarks>
internal sealed class ModelShelf(HubFiles files)
{
    public const string NoModel = "0000.ewm";

    /// <summary>Its file's name; null before the first.</summary>
    public string? Top => Names("*.ewm").Max(StringComparer.Ordinal);

    public byte[] Read(string name) => File.ReadAllBytes(Path.Combine(files.Models, name));

    public string Put(byte[] model)
    {
        Directory.CreateDirectory(files.Models);
        string name = $"{1 + (Names("*").Max(NumberOf) ?? 0):0000}.ewm";
        AtomicFile.WriteBytes(Path.Combine(files.Models, name), model);
        AtomicFile.WriteBytes(Path.Combine(files.Models, NoModel), Blank(model));
        return name;
    }

    /// <summary>Sets the top one aside, and names the one under it.</summary>
    public string Undo()
    {
        string top = Top is { } name and not NoModel ? Path.Combine(files.Models, name) : throw new BadInputException($"{files.Folder}: the hub has no personal model to take back");
        File.Move(top, Path.ChangeExtension(top, ".undone"));
        return Top ?? NoModel;
    }

    private static int? NumberOf(string name) => int.TryParse(Path.GetFileNameWithoutExtension(name), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    // Version 2, with the model's own rate and montage, no habits, and nothing to score with.
    private static byte[] Blank(byte[] model)
    {
        ReadOnlySpan<byte> payload = model.AsSpan(ModelFile.HeaderBytes);
        return ModelFile.Wrap(ModelKind.Personal, [2, 0, .. payload[2..(6 + (4 * BinaryPrimitives.ReadInt16LittleEndian(payload[4..])))], 0, 0, 0, 0]);
    }

    private IEnumerable<string> Names(string pattern) =>
        Directory.Exists(files.Models) ? Directory.GetFiles(files.Models, pattern).Select(path => Path.GetFileName(path)).Where(name => NumberOf(name) is not null) : [];
}
