using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Recordings.Events;

/// <summary>Public corpora in the layouts that they are distributed in, with made-up contents.</summary>
public sealed class CorpusLayoutTests : IDisposable
{
    private readonly SampleFiles _files = SampleFiles.Of("T7", rateHz: 32, seconds: 300);

    private string Root => _files.PathOf("");

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Siena_is_read_across_midnight_and_through_the_slips_in_its_lists()
    {
        _files.EdfFrom("23.59.00", "PN06/PN06-1.edf");
        _files.EdfFrom("19.00.00", "PN06/PN06-2.edf");
        _files.Text(
            """
            Seizure n 1
            File name: PNO6-1.edf
            Registration start time:2 3.59.00
            Registration end time: 00.04.00
            Seizure start time: 00:00.10
            Seizure end time: 00.00.40 opure 00.00.30

            Seizure n 2
            File name: PNO6-1.edf
            Start time: 00.02.00
            End time: 01.02.20

            Seizure n 3
            File name: PN06-2.edf
            Registration start time: 16.00.00
            Registration end time: 19.05.00
            Seizure start time: 19.01.00 (CLINICAL ONSET)
            Seizure end time: 19.02.00
            """,
            "PN06/Seizures-list-PN06.txt");

        var catalogue = Catalogue.Of(Root);

        Assert.Equal([[new(70, 30), new(180, 20)], [new Seizure(60, 60)]], catalogue.Entries.Select(entry => entry.Seizures.ToArray()));
        Assert.All(["taken to mean PN06-1.edf", "gives 2 times", "taken for a slip", "the header is believed"], slip => Assert.Contains(slip, string.Join('\n', catalogue.Warnings)));
    }

    [Fact]
    public void Tuh_is_read_by_patient_from_either_kind_of_label()
    {
        const string Session = "train/aaaaaaac/s001_2002/02_tcp_le/aaaaaaac_s001_t00";
        Array.ForEach([0, 1, 2], take => _files.EdfFrom("00.00.00", $"{Session}{take}.edf"));
        const string Head = "# version = csv_v1.0.0\n# duration = 300.00 secs\n#\nchannel,start_time,stop_time,label,confidence\n";
        _files.Text(Head + "TERM,36.0000,237.2500,seiz,1.0000\n", $"{Session}0.csv_bi");
        _files.Text(Head + "FP1-F7,36.0000,237.2500,cpsz,1.0000\n", $"{Session}0.csv");
        _files.Text(Head + "TERM,0.0000,300.0000,bckg,1.0000\n", $"{Session}1.csv_bi");
        _files.Text("version = tse_v1.0.0\n\n0.0000 10.0000 bckg 1.0000\n10.0000 25.0000 seiz 1.0000\n", $"{Session}2.tse_bi");

        var catalogue = Catalogue.Of(Root);

        Assert.Equal([[new(36, 201.25)], [], [new Seizure(10, 15)]], catalogue.Entries.Select(entry => entry.Seizures.ToArray()));
        Assert.All(catalogue.Entries, entry => Assert.Equal("aaaaaaac", entry.Patient));
        Assert.Matches("^seizures read: 1 from 2 TUH csv_bi files, such as .*; 1 from .*tse_bi; labelled recordings: 3$", catalogue.Summary);
        Assert.Empty(catalogue.Remarks);
    }

    [Fact]
    public void SeizeIt_is_read_in_both_of_its_layouts()
    {
        const string Run = "sub-001/ses-01/{0}/sub-001_ses-01_task-szMonitoring_run-01_{1}";
        Array.ForEach(["P_ID10/P_ID10_r1.edf", "P_ID10/P_ID10_r2.edf", string.Format(Run, "eeg", "eeg.edf"), string.Format(Run, "ecg", "ecg.edf")], name => _files.EdfFrom("00.00.00", name));
        _files.Text("# Source: SeizeIt1\n# Subject: P_ID10\n \n\n20\t45\tFIA\tHem:L, Orig:Temp\n200\tNone\tFA\tHem:NC, Orig:NC\n", "P_ID10/P_ID10_r1_a1.tsv");
        _files.Text("# Source: SeizeIt1\n# Subject: P_ID10\n \n\n", "P_ID10/P_ID10_r2_a1.tsv");
        _files.Text("onset\tduration\teventType\tlateralization\n0\t50\tbckg\tn/a\n50\t25\tsz_foc_ia_nm\tleft\n", string.Format(Run, "eeg", "events.tsv"));

        var catalogue = Catalogue.Of(Root);

        Assert.Equal([[new(20, 25), new(200, 30)], [], [new Seizure(50, 25, "sz_foc_ia_nm")]], catalogue.Entries.Select(entry => entry.Seizures.ToArray()));
        Assert.Equal(["P_ID10", "P_ID10", "sub-001"], catalogue.Entries.Select(entry => entry.Patient));
        Assert.Contains("taken to last 30 s", Assert.Single(catalogue.Remarks));
    }

    [Fact]
    public void Warnings_of_one_kind_are_summed_up_and_bury_no_other()
    {
        for (int night = 0; night < 10; night++)
        {
            _files.Text("", $"n{night}.edf");
            _files.Text($"onset,duration,type\n{night},{(night == 4 ? "0,seizure" : night == 7 ? "5,chewing" : "5,blink")}\n", $"n{night}_events.csv");
        }

        Assert.Collection(
            Catalogue.Of(Root).Warnings,
            many => Assert.Matches("'blink' \\(and 8 more like it.*'chewing'", many),
            one => Assert.Contains("n4_events.csv: a seizure has no marked end", one));
    }
}
