using System.CommandLine;
using System.CommandLine.Help;
using EdgeWave.Cli.Commands;
using EdgeWave.Recordings;

namespace EdgeWave.Cli;

internal static class Program
{
    private const int BadInputExitCode = 2;

    public static int Main(string[] args) =>
        Run(args, new Terminal(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected) { In = () => Console.In });

    public static int Run(string[] args, Terminal terminal)
    {
        ParseResult parsed = Root(terminal).Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Fail($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See --help.");
            return BadInputExitCode;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception error) when (BadInputIn(error) is { } cause)
        {
            terminal.Fail(cause.Message);
            return BadInputExitCode;
        }
    }

    /// <summary>Null for a bug, which keeps its stack trace. Work on several cores wraps what it throws.</summary>
    internal static Exception? BadInputIn(Exception error) => error switch
    {
        BadInputException or IOException or UnauthorizedAccessException => error,
        AggregateException { InnerExceptions: [var first, ..] all } when all.All(inner => BadInputIn(inner) is not null) => BadInputIn(first),
        _ => null,
    };

    internal static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand("Runs EdgeWave's seizure detector on recorded, synthetic or live EEG.")
        {
            new DemoCommand(terminal),
            new ReplayCommand(terminal),
            new SpikeWaveCommand(terminal),
            new LiveCommand(terminal),
            new WatchCommand(terminal),
            new JudgeCommand(terminal),
            new UploadCommand(terminal),
            new SummaryCommand(terminal),
            new RecordCommand(terminal),
            new LabelCommand(terminal),
            new InfoCommand(terminal),
            new ConvertCommand(terminal),
            new Command("train", "Trains a model from recordings and their events.")
            {
                new TrainPersonalCommand(terminal),
                new TrainPreictalCommand(terminal),
                new TrainSpikeWaveCommand(terminal),
                new TrainDetectorCommand(terminal),
            },
            new WaveformsCommand(terminal),
            new EvaluateCommand(terminal),
            new ScoreCommand(terminal),
            new BudgetCommand(terminal),
        };
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExample();
        return root;
    }
}
