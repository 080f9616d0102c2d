using System.CommandLine;
using EdgeWave.Recordings;

namespace EdgeWave.Cli;

internal static class Program
{
    private const int BadInputExitCode = 2;

    public static int Main(string[] args) =>
        Run(args, new Terminal(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected));

    public static int Run(string[] args, Terminal terminal)
    {
        ParseResult parsed = Root(terminal).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (args.Length > 0 && parsed.Errors.Count > 0)
        {
            terminal.Fail($"{parsed.Errors[0].Message} See --help.");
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
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return BadInputExitCode;
        }
    }

    internal static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand("Runs EdgeWave's seizure detector on recorded, synthetic or live EEG.");
        var train = new Command("train", "Trains a model from recordings and their events.");
        foreach (Type type in typeof(Program).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract))
        {
            var command = (Command)Activator.CreateInstance(type, terminal)!;
            (type.Name.StartsWith("Train", StringComparison.Ordinal) ? train : root).Add(command);
        }

        root.Add(train);
        return root;
    }
}
