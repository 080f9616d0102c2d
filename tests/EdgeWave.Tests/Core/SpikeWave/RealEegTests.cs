using EdgeWave.Core;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Recordings.Frames;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>The figures of docs/spike-wave.md; <c>--logger "console;verbosity=detailed"</c> prints them.</summary>
public class RealEegTests(ITestOutputHelper output)
{
    [SkippableTheory]
    [InlineData(1, 1)]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 0.85)]
    [InlineData(1, 1.15)]
    public void The_real_discharge_is_found_in_each_volunteer_with_its_onset(double gain, double speed)
    {
        double[] errors = [.. OnsetErrors(gain, speed, placesEach: 1)];
        output.WriteLine($"onset errors: {string.Join(' ', errors.Select(error => $"{error:F1}"))}");
        Assert.All(errors, error => Assert.InRange(error, -1.5, 1.5));
    }

    [SkippableTheory]
    [InlineData(1, 1)]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 0.85)]
    [InlineData(1, 1.15)]
    [InlineData(0.5, 0.85)]
    [InlineData(0.5, 1.15)]
    public void The_real_discharge_is_found_almost_wherever_it_is_put(double gain, double speed)
    {
        double[] errors = [.. OnsetErrors(gain, speed, placesEach: 10)];
        int onTime = errors.Count(error => Math.Abs(error) <= 1.5);
        output.WriteLine($"gain {gain}, speed {speed}: found {errors.Count(double.IsFinite)} of {errors.Length}, on time {onTime}");
        Assert.InRange(onTime, 0.9 * errors.Length, errors.Length);
    }

    [SkippableFact]
    public void The_real_discharge_is_found_in_its_own_file_and_nothing_in_its_background()
    {
        float[][] discharge = RealEeg.Read("absence/discharge.edf");
        Assert.Equal((0, 5), StageRun.Find(discharge).Select(found => (found.Onset, found.End)).Single());
        Assert.Empty(StageRun.Find(RealEeg.Read("absence/background.edf")));
        int alone = discharge.Count(channel => StageRun.Find([channel]).Count == 1);
        output.WriteLine($"found on {alone} of 8 channels taken alone");
        Assert.InRange(alone, 4, 8);
    }

    [SkippableFact]
    public void Blinks_and_jaw_clenches_are_no_discharge()
    {
        var source = FrameSource.Open(Needs.Shared("eeg/openbci/v6-blinks-jaw-alpha.txt"), Profile.Wearable);
        Assert.Empty(new StageRun(source.Montage).Play(source.ReadAll()));
        Assert.All(source.ReadAll(), channel => Assert.Empty(StageRun.Find([channel])));
    }

    [SkippableFact]
    public void Healthy_volunteers_have_at_most_one_discharge_an_hour_and_each_check_removes_some()
    {
        int[] counts = CountsByCheck("healthy", RealEeg.Volunteers);
        Assert.InRange(counts[(int)SpikeWaveChecks.Spread], 0, 2);
        Assert.True(counts[(int)SpikeWaveChecks.None] > counts[(int)SpikeWaveChecks.Rhythm]);
        Assert.True(counts[(int)SpikeWaveChecks.Rhythm] > counts[(int)SpikeWaveChecks.Spikes]);
    }

    [SkippableFact]
    public void The_slow_waves_that_follow_a_seizure_never_last_to_an_alarm()
    {
        float[][][] recordings = [.. RealEeg.All("chbmit", "*_after.edf")];
        CountsByCheck("after seizures", recordings);
        Assert.All(recordings.SelectMany(recording => StageRun.Find(recording)), found => Assert.InRange(found.End - found.Onset, 0, 9));
    }

    private static float[] AtSpeed(float[] channel, double speed) => Traces.Of((channel.Length - 1) / speed / Traces.Rate, seconds =>
    {
        double place = seconds * speed * Traces.Rate;
        return double.Lerp(channel[(int)place], channel[(int)place + 1], place % 1);
    });

    // NaN where it was missed or split.
    private static IEnumerable<double> OnsetErrors(double gain, double speed, int placesEach)
    {
        float[][] discharge = [.. RealEeg.Read("absence/discharge.edf").Select(channel => AtSpeed(channel, speed))];
        var chance = new Random(1);
        return RealEeg.Volunteers.SelectMany(volunteer => Enumerable.Repeat(volunteer, placesEach)).Select(volunteer =>
        {
            double onset = 6 + chance.NextDouble();
            float[][] background = volunteer.Cut(chance.Next((volunteer[0].Length / Traces.Rate) - 20), 20);
            return StageRun.Find(background.With(discharge, onset, gain)) is [var found] ? found.Onset - onset : double.NaN;
        });
    }

    private int[] CountsByCheck(string name, float[][][] recordings)
    {
        int alone = recordings.Sum(recording => recording.Sum(channel => StageRun.Find([channel]).Count));
        output.WriteLine($"{name}, {recordings.Sum(recording => recording[0].Length) / Traces.Rate} s: {alone} on channels taken alone");
        return
        [
            .. Enum.GetValues<SpikeWaveChecks>().Select(checks =>
            {
                int[] lengths = [.. recordings.SelectMany(recording => StageRun.Find(recording, checks)).Select(found => found.End - found.Onset)];
                output.WriteLine($"{checks}: {lengths.Length} discharges, {lengths.Sum()} s, {lengths.Count(length => length >= 10)} of 10 s or more");
                return lengths.Length;
            }),
        ];
    }
}
