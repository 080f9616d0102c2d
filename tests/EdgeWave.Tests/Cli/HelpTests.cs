using System.CommandLine;
using EdgeWave.Cli;

namespace EdgeWave.Tests.Cli;

public class HelpTests
{
    private static RootCommand Root() => Program.Root(new Terminal(TextWriter.Null, TextWriter.Null, isInteractive: false));

    public static TheoryData<string> Commands =>
        [.. Root().Subcommands.SelectMany(command => command.Subcommands.Select(inner => $"{command.Name} {inner.Name}").Prepend(command.Name)).Prepend("")];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_ends_with_an_example_that_the_tool_accepts(string command)
    {
        Outcome help = Outcome.OfEdgeWave([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]);

        string example = help.Out.TrimEnd().Split('\n')[^1].Trim();
        Assert.Equal(0, help.ExitCode);
        Assert.StartsWith($"edgewave {command}", example);
        Assert.Empty(Root().Parse(example["edgewave ".Length..]).Errors);
    }

    [Fact]
    public void Every_command_class_is_offered() => Assert.Equivalent(
        typeof(Program).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(EdgeWaveCommand)) && !type.IsAbstract).Select(type => type.Name),
        Root().Subcommands.SelectMany(command => command.Subcommands.Prepend(command)).OfType<EdgeWaveCommand>().Select(command => command.GetType().Name),
        strict: true);

    [Fact]
    public void With_no_arguments_the_tool_shows_its_help() => Assert.Contains("edgewave demo", Outcome.OfEdgeWave().Out);

    [Theory]
    [InlineData("repaly", "repaly")]
    [InlineData("replay", "argument")]
    [InlineData("demo --frobnicate", "--frobnicate")]
    public void A_mistyped_command_line_is_refused_with_its_cause(string line, string cause) => Outcome.OfEdgeWave(line.Split(' ')).AssertRefused(cause);
}
