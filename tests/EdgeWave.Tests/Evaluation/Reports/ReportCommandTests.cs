using System.Text.Json;
using System.Xml.Linq;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Recordings.Edf;

namespace EdgeWave.Tests.Evaluation.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string ReportPath => _folder.PathOf("report.html");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--cpu", "1000000")]
    public void The_report_shows_the_alarm_with_its_reason_head_and_eeg_and_changes_no_result(params string[] options)
    {
        Outcome outcome = Outcome.OfEdgeWave(["demo", "--json", "--report", ReportPath, .. options]);

        var page = ReportPage.Open(ReportPath);
        JsonElement found = Assert.Single(
            outcome.Json.GetProperty("events").EnumerateArray(), found => found.GetProperty("alarmAt").ValueKind != JsonValueKind.Null);
        XElement section = Assert.Single(page.Sections, section => section.Value.Contains("Why it alarmed. The", StringComparison.Ordinal));
        Assert.Equal(Outcome.OfEdgeWave(["demo", "--json", .. options]).Out, outcome.Out);
        Assert.StartsWith($"{TimeSpan.FromSeconds(Math.Round(found.GetProperty("alarmAt").GetDouble())):h\\:mm\\:ss},", page.Fact("Alarm"));
        Assert.Equal("left temporal", page.Fact("Origin"));
        Assert.NotEmpty(ReportPage.WithClass(section, "edge"));
        Assert.StartsWith("M-", Assert.Single(ReportPage.WithClass(section, "origin")).Attribute("d").Value);
        Assert.InRange(ReportPage.WithClass(section, "curve").Count(curve => ReportPage.HeightsOf(curve).Length == 2500), 8, 16);
    }

    [Fact]
    public void With_two_channels_left_the_report_claims_no_field()
    {
        Outcome.OfEdgeWave("demo", "--fault", "lead-off@170+130:2,4,5,6,7,8", "--report", ReportPath);

        XElement section = Assert.Single(ReportPage.Open(ReportPath).Sections, section => section.Value.Contains("Why it alarmed", StringComparison.Ordinal));
        Assert.Contains("So few channels cannot rule out one loose electrode", section.Value);
    }

    [Theory]
    [InlineData("lead-off@60+30", "quality-lead-off")]
    [InlineData("power-loss@60+30", "quality-lost-frames")]
    public void A_fault_shows_on_every_channel_and_as_blind_time(string fault, string style)
    {
        Assert.Equal(0, Outcome.OfEdgeWave("demo", "--fault", fault, "--report", ReportPath).ExitCode);

        var page = ReportPage.Open(ReportPath);
        Assert.Equal(8, page.WithClass(style).Count(shape => shape.Name == "path"));
        Assert.Matches(@"^(29|3\d) s$", page.Fact("Blind"));
        Assert.Contains("drawn without them", page.Text);
    }

    [Fact]
    public void The_patients_name_is_left_out_unless_it_is_asked_for()
    {
        string path = WriteShortRecording("night.edf", "Fp1-F7").WithField(8, "X F X Secret_Name", 80);

        Outcome.OfEdgeWave("replay", path, "--report", ReportPath);
        Assert.DoesNotContain("Secret", File.ReadAllText(ReportPath));
        Assert.DoesNotContain(_folder.Root, File.ReadAllText(ReportPath));

        Outcome.OfEdgeWave("replay", path, "--report", ReportPath, "--show-patient");
        Assert.Contains("Secret", ReportPage.Open(ReportPath).Text);
    }

    [Fact]
    public void Labels_and_file_names_stay_text()
    {
        Outcome.OfEdgeWave("replay", WriteShortRecording("a&lt;b.edf", "<b>x</b>"), "--report", ReportPath);

        Assert.DoesNotContain("<b>x", File.ReadAllText(ReportPath));
        Assert.Contains("<b>x</b>", ReportPage.Open(ReportPath).Text);
        Assert.Contains("a&lt;b.edf", ReportPage.Open(ReportPath).Text);
    }

    [Fact]
    public void A_recording_shorter_than_the_warm_up_is_not_called_free_of_seizures()
    {
        Outcome.OfEdgeWave("replay", WriteShortRecording("short.edf", "Fp1-F7"), "--report", ReportPath);

        Assert.Contains("says nothing about seizures", ReportPage.Open(ReportPath).Text);
    }

    [Fact]
    public void A_report_never_replaces_the_recording_and_a_missing_folder_is_refused()
    {
        string path = WriteShortRecording("night.edf", "Fp1-F7");
        byte[] before = File.ReadAllBytes(path);

        Outcome.OfEdgeWave("replay", path, "--report", path).AssertRefused("reads or writes that file");
        Outcome.OfEdgeWave("replay", path, "--report", _folder.PathOf("nowhere/report.html")).AssertRefused("folder does not exist");
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void The_report_of_an_evaluation_shows_found_and_missed_seizures_with_their_eeg()
    {
        WearableEdf.WriteLabelled(_folder, "one", SyntheticEeg.Demo().ReadAll(), new Seizure(30, 5), new Seizure(SyntheticEeg.DemoOnsetSeconds, 50));

        Assert.Equal(0, Outcome.OfEdgeWave("evaluate", _folder.Root, "--report", ReportPath).ExitCode);

        var page = ReportPage.Open(ReportPath);
        Assert.Equal("1 of 2", page.Fact("Seizures found"));
        Assert.Equal(["Missed seizure", "Seizure found"], page.Sections.Select(section => section.Element("h3").Value.Split(" at ")[0]));
    }

    private string WriteShortRecording(string name, string label)
    {
        string path = _folder.PathOf(name);
        EdfFile.Write(path, [label], 250, new SyntheticEeg(EdgeWave.Core.Head.Montage.Wearable(), 8, 1).ReadAll()[..1]);
        return path;
    }
}
