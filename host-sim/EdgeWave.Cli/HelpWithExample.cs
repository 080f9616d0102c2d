using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace EdgeWave.Cli;

/// <summary>Ends a command's help with its example, or with that of its first subcommand.</summary>
internal sealed class HelpWithExample : SynchronousCommandLineAction
{
    private readonly HelpAction _usual = new();

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = _usual.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Example:");
        output.WriteLine($"  {ExampleOf(parseResult.CommandResult.Command)}");
        return exitCode;
    }

    private static string ExampleOf(Command command) => command is EdgeWaveCommand own ? own.Example : ExampleOf(command.Subcommands[0]);
}
