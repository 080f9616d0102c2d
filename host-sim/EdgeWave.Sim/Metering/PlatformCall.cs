using Mono.Cecil;

namespace EdgeWave.Sim.Metering;

/// <summary>What a call out of the firmware costs on nanoCLR, with its adapter. docs/budget.md says which figures were measured.</summary>
/// <param name="Units">Spent before the call takes effect.</param>
/// <param name="GarbageBytes">Left for the collector.</param>
/// <param name="UnitsAfter">Spent after it has taken effect.</param>
internal sealed record PlatformCall(int Units, int GarbageBytes = 0, int UnitsAfter = 0)
{
    /// <summary>The runtime's own thread takes a client's write and hands it to the inbox.</summary>
    public static readonly PlatformCall ClientWrite = new(1020, 600);

    public static readonly PlatformCall TimerTick = new(100);

    private static readonly PlatformCall FileAccess = new(2470, 1000);

    /// <summary>One was measured with 520 KB to sweep. Less is taken to cost the same, and more in proportion.</summary>
    public static PlatformCall Collection(long garbageBytes) => new((int)(2700 * Math.Max(1, garbageBytes / 520_000.0)));

    /// <summary>Null for a method that is not the platform's, or one that costs no more than its call.</summary>
    public static PlatformCall? Of(MethodReference method) => (method.DeclaringType.Name, method.Name) switch
    {
        ("IClock", "Microseconds") => new(25 + 9),

        // The count is taken first. The search for the type of the result, by name, comes after.
        ("IPulseCounter", "Read") => new(40, 144, UnitsAfter: 495),
        ("SpiDevice", "TransferFullDuplex") when method.Parameters[0].ParameterType.IsArray => new(70),
        ("SpiDevice", "TransferFullDuplex" or "WriteByte") => new(150, 192),
        ("GpioPin", _) or ("IButton", _) or ("IBattery", _) => new(86, 72),
        ("IBuzzer", _) => new(86),
        ("IWatchdogPin", _) => new(2 * 86),
        ("IRadio", "Notify" or "SetBatteryPercent") or ("IKeyedRadio", "NotifyFrame") => new(280, 250),
        ("IKeyedRadio", "Advertise") => ClientWrite,
        ("ICrypto", _) => new(150, 56),
        ("IStorage", _) => FileAccess,
        _ => null,
    };
}
