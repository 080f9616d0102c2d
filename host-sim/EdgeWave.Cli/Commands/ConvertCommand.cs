using System.CommandLine;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Export;

namespace EdgeWave.Cli.Commands;

internal sealed class ConvertCommand : EdgeWaveCommand
{
    private readonly Argument<string> _input = new("REC") { Description = "A recording in any format that can be read." };
    private readonly Argument<string> _output = new("OUT") { Description = "The file to write: .edf, .bdf, .csv or .tsv." };
    private readonly RecordingOptions _recording = new();

    public ConvertCommand(Terminal terminal)
        : base(terminal, "convert", "Saves a recording as EDF+, BDF+ or CSV.", "edgewave convert OpenBCI-RAW.txt night.bdf")
    {
        Add(_input);
        Add(_output);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        (string input, string output) = (arguments.GetRequiredValue(_input), arguments.GetRequiredValue(_output));
        Converter.CheckOutput(input, output);
        Recording recording = _recording.Open(arguments, input, Terminal);
        Conversion conversion = Terminal.WithProgress("Converting", progress => Converter.Convert(recording, output, progress));
        conversion.Warnings.ToList().ForEach(Terminal.Warn);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Path = output, conversion.Format, conversion.SignalCount, recording.DurationSeconds });
        }
        else
        {
            Terminal.Print($"Wrote {output}: {conversion.Format}, {conversion.SignalCount} signals, {recording.DurationSeconds:0.###} s.");
        }
    }
}
