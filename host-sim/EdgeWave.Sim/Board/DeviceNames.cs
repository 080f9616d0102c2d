using System.Text.Json;

namespace EdgeWave.Sim.Board;

/// <summary>The device's states, causes and the like as the protocol and the command line spell them.</summary>
public static class DeviceNames
{
    /// <summary>Such as "warming-up" or "lead-off".</summary>
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
