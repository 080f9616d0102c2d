using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings;

/// <summary>Files that each copy one trait of what users bring, around real EEG.</summary>
public sealed class FieldFileTests
{
    [SkippableTheory]
    [InlineData("brainflow_cyton_wifi_1000Hz.csv", 8, 1000, 6, 0.7, "says 250 Hz, but its times give 1000 Hz")]
    [InlineData("openbci_v3_pause_30s.txt", 8, 250, 50, 0.71, "(30 s) are missing, in 1 gap")]
    [InlineData("openbci_v5_no_header.txt", 8, 250, 20, 0.7, null)]
    [InlineData("brainflow_crown.csv", 8, 256, 20, -0.2, null)]
    [InlineData("openbci_v3_decimal_comma.txt", 8, 250, 20, 0.71, null)]
    [InlineData("mind_monitor.csv", 4, 256, 20, 800, null)]
    [InlineData("dsi_streamer.csv", 12, 300, 20, 1, null)]
    [InlineData("eeglab_export_rows.txt", 12, 100, 60, 0.71, "read as milliseconds")]
    [InlineData("OBCI_01.TXT", 8, 250, 20, 0.69, null)]
    [InlineData("lsl.xdf", 12, 100, 60, 0.71, null)]
    [InlineData("unit_dotV.edf", 12, 100, 60, 0.71, "its unit '.V' is read as \u00B5V")]
    public void A_recording_gives_its_eeg_and_nothing_else(string name, int signals, double rateHz, double seconds, double firstMicrovolts, string? warning)
    {
        var recording = Recording.Open(PathOf(name));

        Assert.Equal(Enumerable.Repeat(rateHz, signals), recording.Signals.Select(signal => signal.RateHz));
        Assert.Equal(seconds, recording.DurationSeconds, 3);
        Assert.Equal(firstMicrovolts, recording.Samples()[0][0], 0.05);
        Assert.Equal(warning is null ? [] : [true], recording.Warnings.Select(line => line.Contains(warning ?? "")));
    }

    [SkippableFact]
    public void Band_powers_are_left_out_by_name()
    {
        var recording = Recording.Open(PathOf("mind_monitor.csv"));

        Assert.Equal(["RAW_TP9", "RAW_AF7", "RAW_AF8", "RAW_TP10"], recording.Signals.Select(signal => signal.Label));
        Assert.Contains("Delta_TP9", Assert.Single(recording.Notes));
    }

    [SkippableFact]
    public void An_eeglab_set_is_refused_with_the_way_to_export_it() =>
        Outcome.OfEdgeWave("info", PathOf("eeglab.set")).AssertRefused("EEGLAB data set; export it as EDF");

    [SkippableFact]
    public void Counts_draw_a_warning_and_raise_no_alarm_once_they_are_named()
    {
        Outcome named = Outcome.OfEdgeWave("replay", PathOf("healthy_counts.csv"), "--units", "counts");

        Assert.Contains("--units counts", Assert.Single(Recording.Open(PathOf("healthy_counts.csv")).Warnings));
        Assert.Matches("No seizure found in the [1-9][0-9] s", named.Out);
        Assert.Empty(named.Error);
    }

    [SkippableFact]
    public void Two_wired_inputs_arm_the_detector()
    {
        Outcome replay = Outcome.OfEdgeWave("replay", PathOf("openbci_two_inputs_used.txt"));

        Assert.Matches(@"Channels: Fp1, Fp2\s+No seizure found in the [1-9][0-9] s that the detector was armed", replay.Out);
        Assert.Contains("at the rail; channels are chosen from the live ones, 1 (Fp1), 2 (Fp2)", replay.Error);
    }

    [SkippableFact]
    public void Inputs_that_are_off_are_in_no_channel()
    {
        var frames = FrameSource.Open(PathOf("openbci_four_inputs_off.txt"), Profile.Wearable);

        Assert.Equal(["Fp1-O1", "Fp2-O2"], frames.Labels);
        Assert.Contains("3 (C3), 4 (C4), 5 (P7), 6 (P8) flat", Assert.Single(frames.Warnings));
    }

    [SkippableTheory]
    [InlineData("ev_bids_annotation_type.tsv", 350, 100, 1)]
    [InlineData("ev_flag_column.csv", 350, 100, 1)]
    [InlineData("ev_wording.tsv", 350, 100, 1)]
    [InlineData("ev_siena.txt", 350, 100, 1)]
    [InlineData("ev_bids_long_onset_offset.tsv", 200, 400, 2)]
    public void Labels_give_their_one_seizure_which_szcore_cuts_at_five_minutes(string name, double onset, double duration, int pieces)
    {
        Outcome score = Outcome.OfEdgeWave("score", PathOf(name), PathOf("hyp.tsv"), "--json");

        Assert.Equal((onset, duration), EventsFile.Read(PathOf(name)).Seizures.Select(seizure => (seizure.Onset, seizure.Duration)).Single());
        Assert.Equal((1, 0, pieces), Counts(score.Json));
        Assert.Contains($"seizures read: 1 from {PathOf(name)}", score.Error);
        Assert.Equal(pieces > 1, score.Error.Contains("pieces of 5 minutes"));
    }

    [SkippableTheory]
    [InlineData("tuh_folder", "x.csv_bi")]
    [InlineData("clock_folder", "x_events.csv")]
    public void A_folders_labels_are_paired_with_its_recording(string folder, string labels)
    {
        Outcome evaluation = Outcome.OfEdgeWave("evaluate", PathOf(folder), "--json");

        Assert.Equal((1, 0, 1), Counts(evaluation.Json));
        Assert.Contains($"seizures read: 1 from {Path.Combine(PathOf(folder), labels)}", evaluation.Error);
    }

    [SkippableFact]
    public void An_onset_with_no_end_draws_a_warning() =>
        Assert.Contains("no marked end", Assert.Single(EventsFile.Read(PathOf("ev_bids_onset_only.tsv")).Warnings));

    private static (int Found, int False, int Reference) Counts(JsonElement score) =>
        (score.GetProperty("truePositives").GetInt32(), score.GetProperty("falsePositives").GetInt32(), score.GetProperty("referenceEvents").GetInt32());

    private static string PathOf(string name) => Needs.Shared($"field/{name}");
}
