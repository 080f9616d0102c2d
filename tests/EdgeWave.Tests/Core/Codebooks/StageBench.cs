using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Tests.Training.Personal;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Core.Codebooks;

internal sealed record StageState(int Second, bool SeesSeizure, int OnsetSecond, int PreictalPercent);

/// <summary>The codebook stage behind a front end of the default montage.</summary>
internal sealed class StageBench
{
    public StageBench(byte[][] models, Sensitivity sensitivity = Sensitivity.Normal)
    {
        Stage = new CodebookStage(new DetectorSettings(Profile.Wearable, Montage.Wearable()) { Sensitivity = sensitivity }, FrontEnd);
        Assert.All(models, model => Assert.Equal(ModelProblem.None, Stage.Load(model)));
    }

    public FrontEnd FrontEnd { get; } = new(8);

    public CodebookStage Stage { get; }

    public static byte[] Sample(string kind) => File.ReadAllBytes(PlantedWearer.SamplePath(kind));

    /// <summary>Gives each second as many steps as <paramref name="stepsIn"/> says; with none, the stage is not even begun.</summary>
    public StageState[] Play(float[][] microvolts, Func<int, int> stepsIn = null) =>
    [
        .. FrontEnd.Play(microvolts).Select(second =>
        {
            int steps = stepsIn?.Invoke(second) ?? int.MaxValue;
            if (steps > 0)
            {
                Stage.Begin();
            }

            while (steps-- > 0 && Stage.Step())
            {
            }

            return new StageState(second, Stage.SeesSeizure, Stage.OnsetSecond, Stage.PreictalPercent);
        }),
    ];
}
