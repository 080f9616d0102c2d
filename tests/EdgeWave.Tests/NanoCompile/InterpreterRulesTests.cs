using EdgeWave.Sim.Metering;

namespace EdgeWave.Tests.NanoCompile;

public class InterpreterRulesTests
{
    [Fact]
    public void The_firmware_holds_nothing_that_the_interpreter_gets_wrong()
    {
        using var firmware = NanoAssemblies.OfFirmware();

        string[] offences = [.. firmware.Types.SelectMany(new InterpreterRules(firmware).Offences)];

        Assert.True(offences.Length == 0, string.Join('\n', offences));
    }

    [Fact]
    public void The_firmware_is_compiled_against_nanoFrameworks_mscorlib_and_no_desktop_library()
    {
        using var firmware = NanoAssemblies.OfFirmware();

        Assert.Equal(["EdgeWave.Ads1299", "EdgeWave.Core", "EdgeWave.Device"], firmware.Modules.Select(module => module.Assembly.Name.Name));
        Assert.Equal(
            ["mscorlib 1.17", "System.Device.Gpio 0.0", "System.Device.Spi 0.0"],
            firmware.Modules.SelectMany(module => module.AssemblyReferences).Where(name => !name.Name.StartsWith("EdgeWave", StringComparison.Ordinal))
                .Select(name => $"{name.Name} {name.Version.ToString(2)}").Distinct().Order(StringComparer.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("GenericType`1", "generics")]
    [InlineData("GenericMethod", "generics")]
    [InlineData("UsesFunc", "generics")]
    [InlineData("RectangularArray", "rectangular")]
    [InlineData("OwnStruct", "a struct")]
    [InlineData("ArrayOfStructs", "array of structs")]
    [InlineData("UnsignedField", "unsigned")]
    [InlineData("UnsignedShift", "unsigned")]
    [InlineData("UnsignedWidening", "unsigned")]
    [InlineData("ByteWidening", "stays unsigned")]
    [InlineData("UnsignedComparison", "unsigned")]
    [InlineData("FloatingPoint", "floating point")]
    [InlineData("CheckedSum", "checked")]
    [InlineData("Pointer", "pointer")]
    [InlineData("NeedsAnotherInitialiser", "initialiser of Table")]
    public void Code_that_compiles_yet_would_fail_on_the_device_is_refused(string sample, string offence) =>
        Assert.Contains(OffencesOf(sample), found => found.Contains(offence, StringComparison.Ordinal));

    [Theory]
    [InlineData("Table")]
    [InlineData("Harmless")]
    public void Tables_switches_null_tests_and_long_arithmetic_pass(string sample) => Assert.Empty(OffencesOf(sample));

    private static string[] OffencesOf(string sample)
    {
        using var samples = new NanoAssemblies(typeof(InterpreterRulesTests).Assembly);
        return [.. new InterpreterRules(samples).Offences(samples.Modules[0].GetType($"Samples.Offenders.{sample}"))];
    }
}
