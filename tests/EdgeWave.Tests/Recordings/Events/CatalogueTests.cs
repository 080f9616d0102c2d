using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Recordings.Events;

public sealed class CatalogueTests : IDisposable
{
    private const string OneSeizure = "onset\tduration\teventType\n10\t5\tsz\n";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("chb21_19_s1", "chb01")]
    [InlineData("chb17/chb17b_63", "chb17")]
    [InlineData("siena/PN00-1_sz", "PN00")]
    [InlineData("sub-07/ses-01/eeg/sub-07_ses-01_run-00_eeg", "sub-07")]
    [InlineData("ward-3/night1", "ward-3")]
    [InlineData("p4_night1", "p4")]
    public void Recordings_of_one_person_share_a_patient(string name, string patient) => Assert.Equal(patient, Catalogue.PatientOf(name));

    [Fact]
    public void Events_files_bids_trees_and_summaries_are_all_found()
    {
        Add("a.edf", "a.csv", "sub-01/eeg/sub-01_run-1_eeg.edf", "chb05/chb05_01.edf", "chb05/chb05_02.edf");
        Write("a_events.tsv", OneSeizure);
        Write("sub-01/eeg/sub-01_run-1_events.tsv", OneSeizure);
        Write("chb05/chb05-summary.txt", """
            File Name: chb05_01.edf
            Number of Seizures in File: 0

            File Name: chb05_02.edf
            File Start Time: 24:21:32
            Number of Seizures in File: 1
            Seizure 1 Start Time:  10 seconds
            Seizure 1 End Time: 15 seconds

            File Name: chb05_03.edf
            Number of Seizures in File: 0
            """);

        var catalogue = Catalogue.Of(_scratch.Root);

        Assert.Equal(["a", "chb05/chb05_01", "chb05/chb05_02", "sub-01/eeg/sub-01_run-1_eeg"], catalogue.Entries.Select(entry => entry.Name));
        Assert.Equal([[new(10, 5)], [], [new(10, 5)], [new Seizure(10, 5)]], catalogue.Entries.Select(entry => entry.Seizures.ToArray()));
        Assert.Equal(_scratch.PathOf("a.edf"), catalogue.Entries[0].Path);
    }

    [Fact]
    public void A_bad_or_missing_events_file_is_listed_and_the_rest_go_on()
    {
        Add("bad.edf", "good.edf", "unlabelled.edf");
        Write("bad_events.tsv", "onset\tduration\nsoon\t5\n");
        Write("good_events.tsv", OneSeizure);

        var catalogue = Catalogue.Of(_scratch.Root);

        Assert.Equal("good", Assert.Single(catalogue.Entries).Name);
        Assert.Contains("bad_events.tsv, line 2", Assert.Single(catalogue.Problems).Reason);
        Assert.Contains("unlabelled.edf", Assert.Single(catalogue.Warnings));
    }

    [Fact]
    public void A_recording_without_an_events_file_counts_if_a_seizure_is_annotated_in_it()
    {
        using var files = SampleFiles.Of("T7");
        files.Edf("quiet.edf", new Annotation(1, 2, "Eyes closed"));

        CatalogueEntry entry = Assert.Single(Catalogue.Of(Path.GetDirectoryName(files.Edf("marked.edf", new Annotation(1, 2, "Seizure")))).Entries);

        Assert.Equal(("marked", new Seizure(1, 2)), (entry.Name, Assert.Single(entry.Seizures)));
    }

    [Fact]
    public void A_link_back_to_a_folder_above_is_not_followed()
    {
        Add("inner/a.edf");
        Write("inner/a_events.tsv", OneSeizure);
        Directory.CreateSymbolicLink(_scratch.PathOf("inner/loop"), _scratch.Root);

        Assert.Single(Catalogue.Of(_scratch.Root).Entries);
    }

    [Fact]
    public void A_folder_with_nothing_labelled_is_refused() =>
        Assert.Contains("no labelled recording", Assert.Throws<BadInputException>(() => Catalogue.Of(_scratch.Root)).Message);

    [SkippableTheory]
    [InlineData("chb06", 10, "chb06_01.edf", 1724)]
    [InlineData("chb13", 12, "chb13_19.edf", 2077)]
    public void Real_summaries_give_all_their_seizures(string patient, int seizures, string file, double firstOnset)
    {
        Dictionary<string, IReadOnlyList<Seizure>> summary = ChbMitSummary.Read(Needs.Shared($"eeg/formats/{patient}-summary.txt"));

        Assert.Equal((seizures, firstOnset), (summary.Values.Sum(listed => listed.Count), summary[file][0].Onset));
    }

    private void Add(params string[] recordings) => Array.ForEach(recordings, name => Write(name, ""));

    private void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch.PathOf(name)));
        File.WriteAllText(_scratch.PathOf(name), text);
    }
}
