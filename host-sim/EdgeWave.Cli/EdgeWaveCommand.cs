using System.CommandLine;

namespace EdgeWave.Cli;

/// <summary>A command with what they all share: an example in its help, and <c>--json</c>.</summary>
internal abstract class EdgeWaveCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object and nothing else." };

    protected EdgeWaveCommand(Terminal terminal, string name, string summary, string example)
        : base(name, summary)
    {
        Terminal = terminal;
        Example = example;
        Add(_json);
        SetAction(Run);
    }

    public string Example { get; }

    protected Terminal Terminal { get; }

    protected bool WantsJson(ParseResult arguments) => arguments.GetValue(_json);

    /// <summary>Does the job. Bad input is a <see cref="Recordings.BadInputException"/>.</summary>
    protected abstract void Run(ParseResult arguments);
}
