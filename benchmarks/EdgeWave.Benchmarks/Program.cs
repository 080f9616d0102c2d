using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using EdgeWave.Benchmarks;

if (args is [])
{
    return WholeTool.Measure();
}

if (args is ["training"])
{
    return TrainingTime.Measure();
}

if (args is ["hub"])
{
    return await HubWeek.Measure();
}

if (args is ["personal", string eegFolder, string workFolder])
{
    new PersonalTrials(new TrialData(eegFolder, workFolder)).Print();
    return 0;
}

if (args is ["wirings", string eeg, string work, ..])
{
    new WiringTrials(new TrialData(eeg, work)).Print(args[3..]);
    return 0;
}

// In process, since the usual toolchain would build the firmware all over again in a project of its own.
IConfig config = DefaultConfig.Instance
    .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
return BenchmarkSwitcher.FromAssembly(typeof(WholeTool).Assembly).Run(args, config).Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
