using EdgeWave.Recordings.Events;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Tests.Training.Personal;

public class TimelineTests
{
    private const int Hour = 3600;
    private const int Onset = 6 * Hour;

    private static readonly DateTime Morning = new(2020, 1, 1, 8, 0, 0);

    [Theory]
    [InlineData(Onset - (4 * Hour) - 1, Window.Background)]
    [InlineData(Onset - (4 * Hour), null)]
    [InlineData(Onset - (65 * 60) - 1, null)]
    [InlineData(Onset - (65 * 60), 0)]
    [InlineData(Onset - (5 * 60) - 1, 0)]
    [InlineData(Onset - (5 * 60), null)]
    [InlineData(Onset + 30, null)]
    [InlineData(Onset + 60 + (4 * Hour) - 1, null)]
    [InlineData(Onset + 60 + (4 * Hour), Window.Background)]
    public void Preictal_is_65_to_5_minutes_before_onset_and_interictal_4_hours_from_any_seizure(int second, int? episode) =>
        Assert.Equal(episode, new Timeline([new Stretch(null, 12 * Hour, [new Seizure(Onset, 60)])], new PreictalSpans()).EpisodeAt(Target.Preictal, 0, second));

    [Fact]
    public void A_seizure_in_the_hour_before_another_is_not_preictal()
    {
        var timeline = new Timeline([new Stretch(null, 12 * Hour, [new Seizure(Onset, 60), new Seizure(Onset + 1800, 60)])], new PreictalSpans());
        Assert.Null(timeline.EpisodeAt(Target.Preictal, 0, Onset + 30));
        Assert.Equal(1, timeline.EpisodeAt(Target.Preictal, 0, Onset + 1000));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, null)]
    [InlineData(24, Window.Background)]
    public void A_seizure_labels_the_recording_before_its_own_by_the_clock(int hoursLater, int? episode)
    {
        var timeline = new Timeline([new Stretch(Morning.AddHours(hoursLater), Hour, [new Seizure(600, 60)]), new Stretch(Morning, Hour, [])], new PreictalSpans());
        Assert.Equal([1, 0], timeline.InOrder);
        Assert.Equal(episode, timeline.EpisodeAt(Target.Preictal, 1, Hour - 10));
    }

    [Fact]
    public void Recordings_that_claim_the_same_start_know_nothing_of_each_other()
    {
        var timeline = new Timeline([new Stretch(Morning, Hour, [new Seizure(600, 60)]), new Stretch(Morning, Hour, [])], new PreictalSpans());
        Assert.False(timeline.HasClock);
        Assert.Equal(Window.Background, timeline.EpisodeAt(Target.Seizure, 1, 630));
    }

    [Theory]
    [InlineData(89, Window.Background)]
    [InlineData(95, null)]
    [InlineData(100, 0)]
    [InlineData(139, 0)]
    [InlineData(170, null)]
    [InlineData(200, Window.Background)]
    public void A_seizures_edges_are_neither_seizure_nor_background(int second, int? episode) =>
        Assert.Equal(episode, new Timeline([new Stretch(null, Hour, [new Seizure(100, 40)])], new PreictalSpans()).EpisodeAt(Target.Seizure, 0, second));
}
