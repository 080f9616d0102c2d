using EdgeWave.Cli;
using EdgeWave.Recordings;
using EdgeWave.Tests.Recordings;

namespace EdgeWave.Tests.Cli;

/// <summary>No command writes over what it reads.</summary>
public sealed class OutputGuardTests : IDisposable
{
    private const string OneSeizure = "onset\tduration\teventType\n1\t2\tsz\n";

    private static readonly string[] FolderCommands =
    [
        "train detector FOLDER --out", "train detector FOLDER --out MODEL --source", "train spike-wave FOLDER --out", "train spike-wave FOLDER --out MODEL --source",
        "train personal FOLDER --out", "train preictal FOLDER --out", "waveforms FOLDER --report", "evaluate FOLDER --report",
    ];

    private static readonly string[] FolderFiles =
    [
        "a.edf", "a_events.csv", "sub-1_eeg.edf", "sub-1_events.tsv", "chb01_01.edf", "chb01-summary.txt", "unlabelled.edf",
        "eeg.vhdr", "eeg.eeg", "eeg.vmrk", "table.csv", "table_events.tsv",
    ];

    private readonly SampleFiles _files = SampleFiles.Of("F7,T7,P7");
    private readonly ScratchFolder _elsewhere = new();

    public OutputGuardTests()
    {
        Array.ForEach(["a.edf", "sub-1_eeg.edf", "chb01_01.edf", "unlabelled.edf"], name => _files.Edf(name));
        _files.BrainVision();
        _files.Text(string.Join('\n', _files.CsvLines()), "table.csv");
        _files.Text("onset,duration\n1,2\n", "a_events.csv");
        _files.Text(OneSeizure, "sub-1_events.tsv");
        _files.Text("damaged", "table_events.tsv");
        _files.Text("File Name: chb01_01.edf\nNumber of Seizures in File: 0\n", "chb01-summary.txt");
        Directory.CreateSymbolicLink(_elsewhere.PathOf("linked"), Folder);
    }

    public static TheoryData<string> Commands => [.. FolderCommands];

    private string Folder => _files.PathOf("");

    [Theory]
    [MemberData(nameof(Commands))]
    public void No_file_of_a_labelled_folder_is_replaced_by_its_own_path_or_through_a_linked_folder(string command)
    {
        string[] words = [.. command.Split(' ').Select(word => word switch { "FOLDER" => Folder, "MODEL" => _elsewhere.PathOf("model.ewm"), _ => word })];

        Assert.All(FolderFiles.SelectMany(name => new[] { _files.PathOf(name), _elsewhere.PathOf($"linked/{name}") }), path => AssertKept(path, words));
    }

    [Theory]
    [InlineData("--events")]
    [InlineData("--report")]
    public void Replay_keeps_a_linked_recording_and_each_part_of_a_BrainVision_one(string option)
    {
        string link = File.CreateSymbolicLink(_elsewhere.PathOf("link.edf"), Path.GetRelativePath(_elsewhere.Root, _files.PathOf("a.edf"))).FullName;

        AssertKept(_files.PathOf("a.edf"), "replay", link, option);
        AssertKept(_files.PathOf("a.edf"), "replay", _elsewhere.PathOf("linked/a.edf"), option);
        AssertKept(_files.PathOf("eeg.eeg"), "replay", _files.PathOf("eeg.vhdr"), option);
        AssertKept(_files.PathOf("eeg.vmrk"), "replay", _files.PathOf("eeg.eeg"), option);
    }

    [Fact]
    public void A_model_that_is_being_used_is_kept()
    {
        string model = _elsewhere.PathOf("model.ewm");
        File.Copy(Repository.PathOf("tests/samples/spike-wave-model/v1.ewm"), model);

        AssertKept(model, "demo", "--model", model, "--events");
        AssertKept(model, "replay", _files.PathOf("a.edf"), "--model", model, "--report");
        AssertKept(model, "evaluate", Folder, "--model", model, "--report");
    }

    [Fact]
    public void Convert_keeps_a_recording_behind_a_linked_folder() => AssertKept(_files.PathOf("a.edf"), "convert", _elsewhere.PathOf("linked/a.edf"));

    [Fact]
    public void Two_outputs_may_not_be_one_file()
    {
        (string first, string second) = (_files.PathOf("new"), _elsewhere.PathOf("linked/new"));

        Outcome.OfEdgeWave("train", "spike-wave", Folder, "--out", first, "--source", second).AssertRefused("--out and --source name the same file");
        Outcome.OfEdgeWave("demo", "--events", first, "--report", second).AssertRefused("reads or writes that file too");
        Assert.False(File.Exists(first));
    }

    [Fact]
    public void Labels_that_are_linked_from_the_events_folder_are_kept()
    {
        string labels = _elsewhere.PathOf("sub-1_events.tsv");
        File.Move(_files.PathOf("sub-1_events.tsv"), labels);
        File.CreateSymbolicLink(_files.PathOf("sub-1_events.tsv"), labels);

        Outcome.OfEdgeWave("evaluate", Folder, "--events-dir", _elsewhere.Root).AssertRefused("overwrite the labels");
        Assert.Equal(OneSeizure, File.ReadAllText(labels));
    }

    [Fact]
    public void Earlier_outputs_inside_the_folder_are_replaced()
    {
        string[] command = ["evaluate", Folder, "--events-dir", _files.PathOf("alarms"), "--report", _files.PathOf("report.html")];

        Assert.Equal((0, 0), (Outcome.OfEdgeWave(command).ExitCode, Outcome.OfEdgeWave(command).ExitCode));
    }

    [Fact]
    public void A_circle_of_links_is_no_recording()
    {
        File.CreateSymbolicLink(_elsewhere.PathOf("there"), "back");
        File.CreateSymbolicLink(_elsewhere.PathOf("back"), "there");

        Assert.False(new ProtectedFiles([_files.PathOf("a.edf")]).Holds(_elsewhere.PathOf("there")));
    }

    [Fact]
    public void Bad_input_met_on_several_cores_is_still_bad_input_and_a_bug_is_not()
    {
        var cause = new BadInputException("a.edf: it is cut short");

        Assert.Same(cause, Program.BadInputIn(new AggregateException(new AggregateException(cause), new IOException())));
        Assert.Null(Program.BadInputIn(new AggregateException(cause, new InvalidOperationException())));
    }

    public void Dispose()
    {
        _elsewhere.Dispose();
        _files.Dispose();
    }

    private static void AssertKept(string path, params string[] commandBeforePath)
    {
        byte[] before = File.ReadAllBytes(path);

        Outcome.OfEdgeWave([.. commandBeforePath, path]).AssertRefused($"cannot write {path}: ");
        Assert.Equal(before, File.ReadAllBytes(path));
    }
}
