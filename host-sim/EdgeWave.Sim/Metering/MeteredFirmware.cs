namespace EdgeWave.Sim.Metering;

/// <summary>Runs desktop code against the firmware as compiled for nanoFramework, counting each IL instruction that the device executes.</summary>
/// <remarks>
/// The job runs in another load context. What it captures is copied in and its result is copied out, so it cannot change
/// the caller's objects, except those of the runtime's own types, such as an <c>Action&lt;double&gt;</c>. Jobs take turns.
/// </remarks>
public static class MeteredFirmware
{
    private static readonly Lazy<MeteredContext> Context = new(() =>
    {
        using var firmware = NanoAssemblies.OfFirmware();
        return new MeteredContext(firmware, "Wearable", "FrameClock.Read");
    });

    /// <summary>Returns the job's result. On a <see cref="VirtualClock"/> with a speed, made inside the job, instructions take time.</summary>
    public static T Run<T>(Func<T> job) => MeteredContext.IsCurrent ? job() : Context.Value.Run(job);

    /// <summary>Returns what the device cost while the job ran it.</summary>
    public static Cost Measure<T>(Func<T> job) => Context.Value.Measure(job);

    /// <summary>Inside a job: what some firmware costs when it is called with no device around it.</summary>
    internal static Work WorkOf(Action work)
    {
        Work before = Tally.Total;
        Tally.Resume(true);
        work();
        Tally.Pause();
        return Tally.Total - before;
    }
}
