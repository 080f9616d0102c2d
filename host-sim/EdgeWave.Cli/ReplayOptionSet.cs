using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli;

/// <summary>The options that set up one replay: the device, and what goes wrong around it.</summary>
internal sealed class ReplayOptionSet
{
    private readonly DetectorOptions _detector = new();
    private readonly BoardSpeedOptions _speed = new();
    private readonly Option<string[]> _faults = new("--fault")
    {
        HelpName = Fault.Syntax,
        Description = $"Makes something go wrong: {string.Join(", ", Fault.KindNames)}. May be repeated.",
    };

    private readonly Option<double> _clockError = new("--clock-error") { HelpName = "PERCENT", Description = "Runs the chip's clock fast, or slow if negative. Its datasheet allows 2." };
    private readonly Option<double> _hum = new("--hum") { HelpName = "MICROVOLTS", Description = "Adds mains hum of this peak to every channel." };
    private readonly Option<double?> _humHz = new("--hum-hz") { HelpName = "HZ", Description = "The frequency of --hum and of a mains fault. Default: the recording's mains." };
    private readonly Option<bool> _stream = new("--stream") { Description = "Has the caregiver ask for the EEG stream, as the hub does." };

    public void AddTo(Command command)
    {
        _detector.AddTo(command);
        Array.ForEach<Option>([_faults, _clockError, _hum, _humHz, _stream], command.Add);
        _speed.AddTo(command);
    }

    public Profile ReadProfile(ParseResult arguments) => _detector.Read(arguments).Profile;

    public IReadOnlyList<string> ReadModelPaths(ParseResult arguments) => _detector.ReadModelPaths(arguments);

    public ReplayOptions Read(ParseResult arguments, FrameSource frames) => Read(arguments, frames.SettingsFor(ReadProfile(arguments)));

    /// <summary>Takes settings that describe the signal, and completes them.</summary>
    public ReplayOptions Read(ParseResult arguments, DetectorSettings settings) => _speed.Apply(arguments, _detector.Read(arguments)).OptionsFor(settings) with
    {
        Faults = [.. (arguments.GetValue(_faults) ?? []).Select(Fault.Parse)],
        Streams = arguments.GetValue(_stream),
        ClockError = BoundedOption<double>.Within(_clockError, arguments.GetValue(_clockError), -10, 10) / 100,
        HumMicrovolts = BoundedOption<double>.Within(_hum, arguments.GetValue(_hum), 0, 100_000),
        HumHz = arguments.GetValue(_humHz) is { } hz ? BoundedOption<double>.Within(_humHz, hz, 1, 125) : null,
    };
}
