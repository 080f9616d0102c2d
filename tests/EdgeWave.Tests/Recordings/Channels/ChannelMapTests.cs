using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings.Channels;

public sealed class ChannelMapTests
{
    private const string Wearable = "Fp1-F7,F7-T7,T7-P7,C3-P3,Fp2-F8,F8-T8,T8-P8,C4-P4";

    [Theory]
    [InlineData("EEG FP1-REF", "Fp1")]
    [InlineData("EEG T3-LE", "T7")]
    [InlineData("Fp1-Avg", "Fp1")]
    [InlineData("Fc5.", "FC5")]
    [InlineData("Cz..", "Cz")]
    [InlineData("Af7.", "AF7")]
    [InlineData("T8-P8-1", "T8-P8")]
    [InlineData("t4 - t6", "T8-P8")]
    [InlineData("P7-01", "P7-O1")]
    [InlineData("EEG C3:M2", "C3-A2")]
    [InlineData("EEG Fpz-Cz", "Fpz-Cz")]
    [InlineData("EOG F7-F8", "EOG F7-F8")]
    public void Labels_are_read_in_their_modern_spelling(string label, string name) => Assert.Equal(name, ChannelLabel.Parse(0, label).Name);

    [Fact]
    public void The_wearable_montage_is_derived_from_a_referential_recording()
    {
        using var files = SampleFiles.Of("EEG Fp1-REF,F7,T3,T5,C3,P3,Fp2,F8,T4,T6,C4,P4,ECG");

        FrameSource source = Open(files);

        Assert.Equal(Wearable, string.Join(',', Enumerable.Range(0, 8).Select(source.Montage.Label)));
        Assert.Empty(source.Notes);
        Waves.AssertClose(files.Microvolts[0].Minus(files.Microvolts[1]), source.ReadAll()[0], 0.01);
        Waves.AssertClose(files.Microvolts[8].Minus(files.Microvolts[9]), source.ReadAll()[6], 0.01);
    }

    [Fact]
    public void A_channel_is_derived_through_a_chain_of_bipolar_ones_either_way_round()
    {
        using var files = SampleFiles.Of("Fp1-F3,F7-F3");

        Waves.AssertClose(files.Microvolts[0].Minus(files.Microvolts[1]), Open(files, "Fp1-F7").ReadAll()[0], 0.01);
    }

    [Theory]
    [InlineData("Fp1,Fp2,C3,C4,P7,P8,O1,O2", "Fp1-C3,Fp1-P7,C3-O1,C3-P7,Fp2-C4,Fp2-P8,C4-O2,C4-P8")]
    [InlineData("EEG Fpz-Cz,EEG Pz-Oz,EOG horizontal", "Fpz-Cz,Pz-Oz")]
    [InlineData("C3-A2,C4-A1,O1-A2", "C3-O1,C4-A1")]
    [InlineData("TP9,AF7,AF8,TP10,Right AUX", "AF7-TP9,AF8-TP10")]
    [InlineData("Fp1-LE,F7-AVG", "Fp1,F7")]
    [InlineData("T4,EKG", "T8")]
    [InlineData("left,right,Status,-,ECG2", "left,right")]
    [InlineData("A1,A2,A3", "A1,A2,A3")]
    [InlineData("1,2,3,4,5,6,7,8,9", "1,2,3,4,5,6,7,8")]
    public void A_recording_without_the_montage_gives_its_nearest_channels_and_says_so(string labels, string used)
    {
        using var files = SampleFiles.Of(labels);

        FrameSource source = Open(files);

        Assert.Equal(used, string.Join(',', source.Labels));
        Assert.Contains(used.Replace(",", ", "), Assert.Single(source.Notes));
    }

    [Fact]
    public void An_electrode_the_device_has_no_number_for_stays_on_its_side()
    {
        using var files = SampleFiles.Of("F1,PO8");

        Montage montage = Open(files).Montage;

        Assert.Equal((1, 2), (montage.ChannelsIn(Regions.Left), montage.ChannelsIn(Regions.Right)));
    }

    [Fact]
    public void The_paper_profile_takes_every_eeg_channel_once()
    {
        using var files = SampleFiles.Of("FP1-F7,T7-P7,-,T8-P8,P7-T7,T8-P8,ECG,VNS,-,T7-FT9");

        Assert.Equal(["Fp1-F7", "T7-P7", "T8-P8", "T7-FT9"], Open(files, profile: Profile.Paper).Labels);
    }

    [Fact]
    public void Of_more_than_32_channels_the_paper_profile_keeps_the_standard_ones()
    {
        IEnumerable<string> between = from row in new[] { "AF", "FC", "CP", "PO" } from column in Enumerable.Range(1, 8) select row + column;
        using var files = SampleFiles.Of(string.Join(',', between) + ",O1,T3");

        IReadOnlyList<string> labels = Open(files, profile: Profile.Paper).Labels;

        Assert.Equal((32, "O1", "T7"), (labels.Count, labels[^2], labels[^1]));
    }

    [Theory]
    [InlineData("Fp1,F7,T3,ECG", "f7-t7,T3,1,ecg", "F7-T7,T7,Fp1,ECG")]
    [InlineData("left,right,ground", "left-ground,2", "left-ground,right")]
    [InlineData("left,right", "F7-T7,F8-T8", "F7-T7,F8-T8")]
    [InlineData("a,b,c", "3=F7,a=T3", "F7-T7")]
    [InlineData("a,b,c", "1=F7,2=T7,3=T8,T7-T8", "T7-T8")]
    public void The_user_picks_channels_or_says_where_they_were(string labels, string channels, string used)
    {
        using var files = SampleFiles.Of(labels);

        Assert.Equal(used, string.Join(',', Open(files, channels).Labels));
    }

    [Fact]
    public void A_cytons_usual_positions_are_assumed_aloud_until_the_user_names_others()
    {
        using var files = SampleFiles.Of("1,2,3,4,5,6,7,8");

        Assert.Contains("assuming the board's usual Fp1,Fp2", FrameSource.Open(files.OpenBci(), Profile.Wearable).Notes[0]);
        var named = FrameSource.Open(files.OpenBci(), Profile.Wearable, new OpenOptions { Channels = Wearable.Split(',') });
        Assert.Empty(named.Notes);
        Waves.AssertClose(files.Microvolts, named.ReadAll(), 0);
    }

    [Theory]
    [InlineData("Fp1,F7", "O1-O2", "no channel 'O1-O2'; its signals are Fp1, F7")]
    [InlineData("Fp1,F7", "1=nose", "'nose' is not an electrode")]
    [InlineData("Fp1,F7", "1,2,1,2,1,2,1,2,1", "at most 8")]
    [InlineData("ECG,Resp", null, "it holds no EEG")]
    public void Channels_that_cannot_be_had_are_refused(string labels, string? channels, string cause)
    {
        using var files = SampleFiles.Of(labels);

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Open(files, channels)).Message);
    }

    private static FrameSource Open(SampleFiles files, string channels = null, Profile profile = Profile.Wearable) =>
        FrameSource.Open(files.Edf(), profile, new OpenOptions { Channels = channels?.Split(',') });
}
