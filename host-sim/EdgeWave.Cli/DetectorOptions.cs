using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Evaluation.Detectors;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli;

/// <summary>The options of every command that runs the device.</summary>
internal sealed class DetectorOptions
{
    private readonly Option<string> _profile = Choice("--profile", Profile.Wearable, "What a person wears, or each paper's method as written.");
    private readonly Option<string> _sensitivity = Choice("--sensitivity", Sensitivity.Normal, "Higher finds more seizures, and raises more false alarms.");
    private readonly Option<string[]> _models = new("--model") { HelpName = "FILE", Description = "A model from 'edgewave train'. May be repeated." };

    public void AddTo(Command command)
    {
        command.Add(_profile);
        command.Add(_sensitivity);
        command.Add(_models);
    }

    /// <summary>Opens none of them.</summary>
    public string[] ReadModelPaths(ParseResult arguments) => arguments.GetValue(_models) ?? [];

    /// <summary>Refuses a damaged model at once, before any long job.</summary>
    public SimulatedDevice Read(ParseResult arguments)
    {
        string[] modelPaths = ReadModelPaths(arguments);
        Array.ForEach(modelPaths, path => ModelFiles.Read(path));
        return new SimulatedDevice(Enum.Parse<Profile>(arguments.GetRequiredValue(_profile), ignoreCase: true))
        {
            Sensitivity = Enum.Parse<Sensitivity>(arguments.GetRequiredValue(_sensitivity), ignoreCase: true),
            ModelPaths = modelPaths,
        };
    }

    // Not an option of the enum's own type, which would take any number too.
    public static Option<string> Choice<T>(string name, T usual, string description)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())];
        var option = new Option<string>(name) { Description = description, DefaultValueFactory = _ => usual.ToString().ToLowerInvariant() };
        option.CompletionSources.Add(choices);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !choices.Contains(token.Value, StringComparer.OrdinalIgnoreCase))
            {
                result.AddError($"{name} must be {string.Join(" or ", choices)}, not '{token.Value}'.");
            }
        });
        return option;
    }
}
