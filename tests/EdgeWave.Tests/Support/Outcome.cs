using System.Diagnostics;
using System.Text.Json;
using EdgeWave.Cli;

namespace EdgeWave.Tests.Support;

/// <summary>What a program printed, and how it ended.</summary>
public sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonElement Json
    {
        get
        {
            Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}");
            return JsonSerializer.Deserialize<JsonElement>(Out);
        }
    }

    /// <summary>Runs the edgewave tool in this process.</summary>
    public static Outcome OfEdgeWave(params string[] args) => OfEdgeWaveReading("", args);

    public static Outcome OfEdgeWaveReading(string input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = Program.Run(args, new Terminal(output, error, isInteractive: false) { In = () => new StringReader(input) });
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public static Outcome OfProcess(string program, IEnumerable<string> args, string input = "", string folder = null)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Repository.Root,
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Bad input: exit 2, no result, and one error line that names the cause.</summary>
    public void AssertRefused(string cause)
    {
        Assert.Equal(2, ExitCode);
        Assert.Empty(Out);
        Assert.Contains(cause, Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
    }
}
