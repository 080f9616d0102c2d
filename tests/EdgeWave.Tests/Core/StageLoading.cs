using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Tests;

/// <summary>Gives a model file to one stage, with no detector around it.</summary>
internal static class StageLoading
{
    public static ModelProblem Load(this CodebookStage stage, byte[] file) => Load(file, stage.ReaderOf);

    public static ModelProblem Load(this SpikeWaveStage stage, byte[] file) => Load(file, stage.ReaderOf);

    private static ModelProblem Load(byte[] file, ReaderSource readerOf)
    {
        var loader = new ModelLoader(file, readerOf);
        loader.RunToEnd();
        return loader.Problem;
    }
}
