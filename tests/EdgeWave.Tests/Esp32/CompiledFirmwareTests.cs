using EdgeWave.Sim.Metering;
using EdgeWave.Tests.NanoCompile;
using Mono.Cecil;

namespace EdgeWave.Tests.Esp32;

/// <summary>The app and its tests, as compiled against nanoFramework's mscorlib.</summary>
public sealed class CompiledFirmwareTests : IDisposable
{
    private readonly NanoAssemblies _portable = NanoAssemblies.OfFirmware();
    private readonly ModuleDefinition _app = Read("EdgeWave.Esp32");
    private readonly ModuleDefinition _boardTests = Read("NFUnitTest");

    public void Dispose()
    {
        _portable.Dispose();
        _app.Dispose();
        _boardTests.Dispose();
    }

    [Fact]
    public void The_app_breaks_the_interpreters_rules_only_where_a_platform_signature_forces_it()
    {
        IEnumerable<string> offences = _app.GetTypes().SelectMany(new InterpreterRules(_portable).Offences)
            .Select(offence => offence.Replace("EdgeWave.Esp32.", "", StringComparison.Ordinal).Split(',')[0]);

        // None of these computes with the value: each passes a constant, drops the result, or stores it as signed.
        Assert.Equal(
            [
                "Bluetooth.BluetoothRadio.BytesOf: unsigned arithmetic",
                "Bluetooth.StandardServices.AddText: unsigned arithmetic",
                "Esp32Clock.Microseconds: unsigned arithmetic",
                "Esp32System.Tick: unsigned arithmetic",
                "PiezoBuzzer..ctor: floating point",
            ],
            offences.Order(StringComparer.Ordinal));
    }

    // The one class that compares with System.Math uses floating point on purpose.
    [Fact]
    public void The_boards_tests_hold_nothing_that_the_interpreter_gets_wrong() =>
        Assert.Empty(_boardTests.Types.Where(type => type is { Namespace: "NFUnitTest", Name: not "IntegerMathTests" }).SelectMany(new InterpreterRules(_portable).Offences));

    [Fact]
    public void The_app_sets_every_part_of_the_hardware()
    {
        IEnumerable<string> called = _app.GetType("EdgeWave.Esp32.Program").Methods.SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand).OfType<MethodReference>().Select(method => method.Name);

        Assert.Empty(typeof(EdgeWave.Device.Ports.Hardware).GetProperties().Select(part => part.SetMethod.Name).Except(called));
    }

    // nanoFramework's file format finds a method by a 16-bit offset. Its code is denser than IL, so this errs on the safe side.
    [Fact]
    public void No_assembly_outgrows_the_runtimes_64_kilobytes_of_code() =>
        Assert.All([.. _portable.Modules, _app, _boardTests], module =>
            Assert.InRange(module.GetTypes().SelectMany(type => type.Methods).Sum(method => method.Body?.CodeSize ?? 0), 1, ushort.MaxValue));

    private static ModuleDefinition Read(string name) => ModuleDefinition.ReadModule(typeof(CompiledFirmwareTests).Assembly.GetManifestResourceStream("board/" + name));
}
