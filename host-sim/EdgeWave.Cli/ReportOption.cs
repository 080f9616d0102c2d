using System.CommandLine;
using EdgeWave.Recordings;

namespace EdgeWave.Cli;

/// <summary><c>--report</c>, for the commands that can draw what they found.</summary>
internal sealed class ReportOption() : Option<string>("--report")
{
    public void AddTo(Command command)
    {
        (HelpName, Description) = ("OUT.html", "Writes one self-contained page with the timeline and each event's EEG.");
        command.Add(this);
    }

    /// <summary>Null if no report is wanted. A path that will not do is refused now, before the long job.</summary>
    public string? Read(ParseResult arguments, IEnumerable<string?> filesToKeep)
    {
        string? path = arguments.GetValue(this);
        if (path is not null)
        {
            new ProtectedFiles(filesToKeep.OfType<string>()).CheckOutput(path, "this command reads or writes that file too");
        }

        return path;
    }
}
