using System.Text;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Recordings.Events;

public sealed class EventsFileTests : IDisposable
{
    private static readonly Seizure[] Expected = [new(65.5, 30), new(3700, 12.25)];

    private readonly SampleFiles _files = SampleFiles.Of("T7", rateHz: 32, seconds: 60);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("onset\tduration\teventType\n0\t65\tbckg\n65.5\t30\tsz\n3700\t12.25\tsz\n")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n3700\t12.25\tseizure\t1\n9\tn/a\tphotic\t2\n65.5\t30\tSeizure\t1")]
    [InlineData("Seizures of 1 March\r\n\r\nStart (s);End (s);Notes\r\n65,5;95,5;\"fell;\nhard\"\r\n;;\r\n3700;3712,25;\r\n")]
    [InlineData("Seizure start time, Seizure end time\n1:05.5, 1:35.5\n01:01:40, 01:01:52.25\n")]
    [InlineData("onset_ms,length,type\n65500,30 s,tonic-clonic\n100,5,no seizure\n3700000,12.25 sec,absence\n")]
    [InlineData("Start: 22:00;Duration: 8 h\nonset;duration\n65,5;30\n3.700,00;12,25\n")]
    [InlineData("onset duration\n65.5   30\n# checked twice\n3700   12.25\n")]
    public void Tables_are_read_however_they_were_typed(string text)
    {
        Assert.Equal(Expected, EventsFile.Read(_files.Text(text)).Seizures);
        Assert.Equal(Expected, EventsFile.Read(_files.Text(text, encoding: Encoding.Unicode)).Seizures);
    }

    [Theory]
    [InlineData("65,95\n", "needs a header row")]
    [InlineData("start,end\n95,65\n", "line 2: the seizure ends before it starts")]
    [InlineData("onset,duration\n65,n/a\n", "line 2: the seizure has no duration")]
    [InlineData("onset,duration\n\nsoon,5\n", "line 3: onset 'soon' is not a time")]
    [InlineData("onset,duration\n#VALUE!,5\n", "line 2: onset '#VALUE!' is not a time")]
    [InlineData("onset,duration\n-1,5\n", "onset '-1' is not a time")]
    [InlineData("onset,duration\n65,5,30\n", "more cells than the header")]
    [InlineData("onset\tduration\n3,700\t12\n", "a decimal mark or a thousands mark")]
    [InlineData("onset;duration\n3.700;12,5\n", "a decimal mark or a thousands mark")]
    public void A_table_that_could_be_misread_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => EventsFile.Read(_files.Text(text))).Message);

    [Fact]
    public void An_unknown_type_is_left_out_aloud()
    {
        EventList list = EventsFile.Read(_files.Text("onset,duration,type\n1,2,funny turn\n5,2,postictal\n"));

        Assert.Empty(list.Seizures);
        Assert.Contains("'funny turn'", Assert.Single(list.Warnings));
    }

    [Fact]
    public void Annotations_mark_a_seizure_by_a_duration_or_by_a_start_and_an_end()
    {
        string path = _files.Edf("eeg.edf", new(2, 5, "Seizure"), new(9, 3, "Eyes closed"), new(20, 0, "SZ onset"), new(31, 0, "seizure end"), new(40, 9, "interictal spikes"));

        EventList list = EventsFile.Read(path);

        Assert.Equal([new Seizure(2, 5), new Seizure(20, 11)], list.Seizures);
        Assert.Equal(60, list.RecordingSeconds);
    }

    [Fact]
    public void What_is_written_is_the_frozen_szcore_sample_and_reads_back()
    {
        string frozen = Repository.PathOf("tests/samples/szcore/two_events.tsv");
        Seizure[] seizures = [new(65.5, 30, "sz_foc", "F7-T7,T7-P7"), new(3700, 12.25)];

        SzCoreFile.Write(_files.PathOf("out.tsv"), seizures, 7200, new DateTime(2024, 3, 1, 22, 0, 0));

        Assert.Equal(File.ReadAllText(frozen), File.ReadAllText(_files.PathOf("out.tsv")));
        Assert.Equal(seizures, EventsFile.Read(frozen).Seizures);
    }

    [Fact]
    public void A_recording_without_seizures_keeps_its_length()
    {
        SzCoreFile.Write(_files.PathOf("out.tsv"), [], 7200);

        EventList list = EventsFile.Read(_files.PathOf("out.tsv"));

        Assert.Equal((0, 7200), (list.Seizures.Count, list.RecordingSeconds));
    }

    [Fact]
    public void A_users_label_cannot_become_a_formula_or_another_cell()
    {
        SzCoreFile.Write(_files.PathOf("out.tsv"), [new Seizure(1, 2, Channels: "=1+1\tx")], 60);

        Assert.Equal("'=1+1 x", File.ReadAllLines(_files.PathOf("out.tsv"))[1].Split('\t')[4]);
    }
}
