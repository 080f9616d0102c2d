using EdgeWave.Core;

namespace EdgeWave.Sim.Board;

public sealed record BoardOptions
{
    /// <summary>Used at each start in place of the stored settings, unless null.</summary>
    public DetectorSettings? Detector { get; init; }

    /// <summary>Model files of any kind and size, loaded before the stored ones.</summary>
    public IReadOnlyList<byte[]> Models { get; init; } = [];

    /// <summary>Null for a blank one.</summary>
    public VirtualFlash? Flash { get; init; }

    /// <summary>Stops the loop for each garbage collection and each erase of a flash sector, as long as an ESP32 is estimated to.</summary>
    public bool HasPauses { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>What the board's clock reads at time zero, to start it just short of a limit.</summary>
    public long ClockOffsetMicroseconds { get; init; }
}
