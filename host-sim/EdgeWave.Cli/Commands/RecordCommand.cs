using System.CommandLine;
using System.Runtime.InteropServices;
using EdgeWave.RealBoards;

namespace EdgeWave.Cli.Commands;

internal sealed class RecordCommand : EdgeWaveCommand
{
    private readonly Argument<string> _output = new("OUT") { Description = "The .bdf file to write. It must not exist." };
    private readonly BoundedOption<int> _seconds = new("--seconds", "N", BoardRecorder.MostSeconds, least: 1, BoardRecorder.MostSeconds, "Stops after this long, or at Ctrl+C.");
    private readonly RealBoardOptions _board = new();

    public RecordCommand(Terminal terminal)
        : base(terminal, "record", "Records a real board to a BDF+ file that survives a power cut. It raises no alarms.", "edgewave record night.bdf --cyton /dev/ttyUSB0")
    {
        Add(_output);
        Add(_seconds);
        _board.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string output = arguments.GetRequiredValue(_output);
        int seconds = _seconds.Read(arguments);
        RealBoard board = _board.Read(arguments, Terminal);
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var recorder = new BoardRecorder(board, output, Terminal.Warn);
        Terminal.Note($"{board.Name}: recording {string.Join(",", board.Electrodes)}; Ctrl+C stops");
        RecordedSession session = recorder.Record(seconds, stop.Token);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Path = output, session.DurationSeconds, session.LostFrames });
        }
        else
        {
            Terminal.Print($"Wrote {output}: {session.DurationSeconds:0.#} s, {session.LostFrames} frames lost.");
        }
    }
}
