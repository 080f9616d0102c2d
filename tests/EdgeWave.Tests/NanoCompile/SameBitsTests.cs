using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EdgeWave.Core;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.NanoCompile;

public class SameBitsTests
{
    [Theory]
    [InlineData(Profile.Wearable)]
    [InlineData(Profile.Paper)]
    public void Every_field_of_the_device_is_the_same_in_both_builds_after_every_second_of_faults_and_a_seizure(Profile profile)
    {
        (string runtime, string[] states) = MeteredFirmware.Run(() => Fingerprints(profile));
        (string desktopRuntime, string[] desktopStates) = Fingerprints(profile);

        Assert.Equal(("mscorlib", "System.Runtime"), (runtime, desktopRuntime));
        Assert.Equal(desktopStates, states);
        Assert.Equal(states.Length, states.Distinct().Count());
    }

    private static (string Runtime, string[] States) Fingerprints(Profile profile)
    {
        var montage = EdgeWave.Core.Head.Montage.Wearable();
        var eeg = new SyntheticEeg(
            montage, 260, 1, Pattern.Of(PatternKind.Chewing, montage, 90, 10, 1), Pattern.Of(PatternKind.TemporalSeizure, montage, 210, 40, 1));
        var options = new ReplayOptions(new DetectorSettings(profile, montage))
        {
            HumMicrovolts = 200,
            Faults = [Fault.Parse("lead-off@40+5:T7-P7"), Fault.Parse("chip-reset@60")],
        };
        using var session = new ReplaySession(eeg, options);
        string[] states = [.. Enumerable.Range(1, 260).Select(second =>
        {
            session.RunUntil(second);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            Absorb(session.Board.Device, hash, new HashSet<object>(ReferenceEqualityComparer.Instance));
            return Convert.ToHexString(hash.GetHashAndReset());
        })];
        return (typeof(SeizureDetector).Assembly.GetReferencedAssemblies()[0].Name, states);
    }

    private static void Absorb(object value, IncrementalHash hash, HashSet<object> seen)
    {
        switch (value)
        {
            case Delegate:
                break;
            case ValueType number:
                hash.AppendData(BitConverter.GetBytes(Convert.ToInt64(number, null)));
                break;
            case object[] objects when seen.Add(objects):
                Array.ForEach(objects, element => Absorb(element, hash, seen));
                break;
            case Array numbers when numbers.GetType().GetElementType().IsPrimitive:
                hash.AppendData(MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(numbers), Buffer.ByteLength(numbers)));
                break;
            case not null when value.GetType().Assembly.GetName().Name is "EdgeWave.Core" or "EdgeWave.Ads1299" or "EdgeWave.Device" && seen.Add(value):
                for (Type layer = value.GetType(); layer is not null; layer = layer.BaseType)
                {
                    FieldInfo[] fields = layer.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly);
                    Array.ForEach(fields, field => Absorb(field.GetValue(value), hash, seen));
                }

                break;
        }
    }
}
