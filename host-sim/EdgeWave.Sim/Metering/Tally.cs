namespace EdgeWave.Sim.Metering;

/// <summary>What instrumented firmware has executed.</summary>
public static class Tally
{
    public static long Instructions { get; private set; }
}
