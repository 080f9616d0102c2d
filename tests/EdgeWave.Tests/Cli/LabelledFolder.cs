using EdgeWave.Core.Head;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Cli;

/// <summary>Synthetic recordings on disk: a seizure that shows, one that does not, a quiet clip, and a broken file.</summary>
public sealed class LabelledFolder : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public LabelledFolder()
    {
        Montage montage = Montage.Wearable();
        Write("a_seizure", new SyntheticEeg(montage, 130, seed: 1, Pattern.Of(PatternKind.TemporalSeizure, montage, 70, 40, seed: 1).Scaled(2)), new Seizure(70, 40));
        Write("a_unseen", new SyntheticEeg(montage, 50, seed: 2), new Seizure(35, 10));
        Write("b_short", new SyntheticEeg(montage, 12, seed: 3));
        File.WriteAllText(PathOf("b_broken.edf"), "0       cut");
        SzCoreFile.Write(PathOf("b_broken_events.tsv"), [], 60);
    }

    public string Root => _folder.Root;

    public string PathOf(string name) => _folder.PathOf(name);

    public void Dispose() => _folder.Dispose();

    private void Write(string name, SyntheticEeg eeg, params Seizure[] seizures) => WearableEdf.WriteLabelled(_folder, name, eeg.ReadAll(), seizures);
}
