using System.CommandLine;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Cli;

/// <summary>Where a trainer of one of the core's default models writes it.</summary>
internal sealed class ModelOutputOptions
{
    private readonly Option<string> _out = new("--out") { HelpName = "FILE", Required = true, Description = "Where to write the model." };
    private readonly Option<string> _source = new("--source") { HelpName = "FILE.cs", Description = "Also write it as the source of the core's default model." };

    public void AddTo(Command command)
    {
        command.Add(_out);
        command.Add(_source);
    }

    /// <summary>A path that will not do is refused now, before the training.</summary>
    public (string Path, string? SourcePath) Read(ParseResult arguments, IEnumerable<Catalogue> catalogues)
    {
        const string Reason = "it is one of the recordings or their events";
        (string path, string? sourcePath) = (arguments.GetRequiredValue(_out), arguments.GetValue(_source));
        var inputs = new ProtectedFiles(catalogues.SelectMany(catalogue => catalogue.Files));
        inputs.CheckOutput(path, Reason);
        if (sourcePath is not null)
        {
            inputs.CheckOutput(sourcePath, Reason);
            new ProtectedFiles([path]).CheckOutput(sourcePath, $"{_out.Name} and {_source.Name} name the same file");
        }

        return (path, sourcePath);
    }
}
