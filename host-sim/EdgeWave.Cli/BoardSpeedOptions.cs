using System.CommandLine;
using EdgeWave.Evaluation.Detectors;

namespace EdgeWave.Cli;

/// <summary>The options that turn the ideal board into one on which work takes time.</summary>
internal sealed class BoardSpeedOptions
{
    private readonly Option<double?> _cpu = new("--cpu")
    {
        HelpName = "N",
        Description = "Runs on a board rated N instructions a second, platform calls charged; an ESP32 does about 1000000.",
    };

    private readonly Option<bool> _pauses = new("--pauses") { Description = "Also stops the board for each garbage collection and flash erase, as long as estimated." };

    public void AddTo(Command command)
    {
        command.Add(_cpu);
        command.Add(_pauses);
    }

    public SimulatedDevice Apply(ParseResult arguments, SimulatedDevice device) => device with
    {
        InstructionsPerSecond = arguments.GetValue(_cpu) is { } speed ? (int)BoundedOption<double>.Within(_cpu, speed, 10_000, 2_000_000_000) : 0,
        HasPauses = arguments.GetValue(_pauses),
    };
}
