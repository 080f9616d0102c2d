using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings.Tables;

/// <summary>EDGEWAVE_COMBINATIONS sets how many are tried.</summary>
public sealed class TraitCombinationTests : IDisposable
{
    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("EDGEWAVE_COMBINATIONS"), out int count) ? count : 80;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Any_combination_of_traits_gives_the_clean_recording_or_names_the_cause() => TraitedTable.Any.Holds(Count, table =>
    {
        string path = _scratch.PathOf("eeg.txt");
        table.Save(path);
        try
        {
            AssertClean(table, Recording.Open(path, new OpenOptions { Units = table.Has(Traits.Counts) ? "counts" : null }));
            Assert.True(!table.Has(Traits.Counts) || Recording.Open(path).Warnings.Any(warning => warning.Contains("--units")), "counts passed as microvolts");
        }
        catch (BadInputException refusal) when (table.Has(Traits.DecimalCommas) && table.Separator == ",")
        {
            Assert.Matches("decimal comma|cells, unlike the rows before it", refusal.Message);
        }
    });

    private static void AssertClean(TraitedTable table, Recording recording)
    {
        Assert.Equal(TraitedTable.Labels.Select((label, input) => table.Header == HeaderStyle.None ? $"Ch{input + 1}" : label), recording.Signals.Select(signal => signal.Label));
        Assert.Equal(table.RateHz, recording.Signals[0].RateHz);
        Waves.AssertClose(table.Microvolts, recording.Samples(), 0.05);
        Assert.Equal(TraitedTable.Seconds + (table.Has(Traits.Pause) ? TraitedTable.PauseSeconds : 0), recording.DurationSeconds, 0.1);
        Assert.Equal(table.Has(Traits.WrongRateInTitle), recording.Warnings.Any(warning => warning.Contains("but its times give")));
        Assert.Equal(table.Has(Traits.DeadInputs), recording.Warnings.Any(warning => warning.Contains("dead inputs")));
        Assert.Equal(table.Has(Traits.DeadInputs), !new FrameSource(recording, Profile.Wearable).Labels.Any(label => label.Contains("T7") || label == "Ch3"));
        Assert.True(recording.Notes.Any(note => note.Contains("left out")) || !(table.Has(Traits.Counter) || table.Has(Traits.BandPower)), "a column was dropped in silence");
    }
}
