using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core.Codebooks;
using EdgeWave.Tests.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Core;

public class SlicingTests
{
    private static readonly float[][] Eeg = DetectorBench.Synthetic(110, (PatternKind.TemporalSeizure, 60, 30)).With(new SyntheticDischarge { Seconds = 6 }.Render(), 35);

    [Fact]
    public void What_is_decided_does_not_depend_on_how_the_work_is_sliced()
    {
        var chance = new Random(1);
        string[] atOnce = Decisions(() => 1_000_000);

        Assert.Contains(atOnce, second => second.Contains("Alarm", StringComparison.Ordinal));
        Assert.Equal(atOnce, Decisions(() => SeizureDetector.FrameAllowance));
        Assert.Equal(atOnce, Decisions(() => chance.Next(3) == 0 ? 0 : chance.Next(8000)));
    }

    [Fact]
    public void A_model_loads_in_spare_time_and_changes_no_decision_meanwhile()
    {
        byte[] model = StageBench.Sample("preictal"), damaged = [.. model[..^1], (byte)~model[^1]];
        var detector = new DetectorBench().Detector;
        List<(ModelProblem Problem, int Frame)> loaded = [];
        int frame = 0;

        string[] decisions = Decisions(detector, () =>
        {
            if (++frame is 10_000 or 15_000)
            {
                detector.BeginLoadingModel(frame == 10_000 ? damaged : model);
            }
            else if (frame > 10_000 + (5000 * loaded.Count) && loaded.Count < 2 && !detector.IsLoadingModel)
            {
                loaded.Add((detector.LoadingProblem, frame % 5000));
            }

            return SeizureDetector.FrameAllowance;
        });

        Assert.Equal(Decisions(() => SeizureDetector.FrameAllowance), decisions);
        Assert.Equal([ModelProblem.Damaged, ModelProblem.None], loaded.Select(result => result.Problem));
        Assert.All(loaded, result => Assert.InRange(result.Frame, 10, 3 * Sampling.FramesPerSecond));
        Assert.True(detector.Analysis.Codebooks.HasModel);
    }

    private static string[] Decisions(Func<int> allowance) => Decisions(new DetectorBench().Detector, allowance);

    // Each second as it stands at its last frame.
    private static string[] Decisions(SeizureDetector detector, Func<int> allowance)
    {
        List<string> seconds = [];
        for (int frame = 1; frame <= Eeg[0].Length; frame++)
        {
            if (frame % Sampling.FramesPerSecond == 0)
            {
                seconds.Add($"{detector.Level} {detector.Trace.Score} {detector.Trace.Percent} {detector.Seizure.OnsetSecond} {detector.Seizure.EndSecond} "
                    + $"{detector.Discharge.OnsetSecond} {detector.Discharge.EndSecond}");
            }

            detector.Push([.. Eeg.Select(channel => DetectorBench.Counts(channel[frame - 1]))], 0, allowance());
        }

        seconds.Add($"{detector.Seizure.Kind} {detector.Seizure.Origin} {detector.Seizure.Channels}");
        return [.. seconds];
    }
}
