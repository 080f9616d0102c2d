using System.Buffers.Binary;
using System.CommandLine;
using System.Diagnostics;
using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Hub.Models;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class UploadCommand : EdgeWaveCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly Argument<string> _folder = new("FOLDER") { Description = "The hub's folder." };
    private readonly Argument<string?> _model = new("MODEL") { Arity = ArgumentArity.ZeroOrOne, Description = "A file of 'train personal'." };
    private readonly Option<bool> _undo = new("--undo") { Description = "Puts back the model before, or none if there was none." };

    public UploadCommand(Terminal terminal)
        : base(terminal, "upload", "Has the hub send a personal model to the wearable.", "edgewave upload hub/ personal.ewm")
    {
        Array.ForEach<Argument>([_folder, _model], Add);
        Add(_undo);
    }

    protected override void Run(ParseResult arguments)
    {
        var files = HubFiles.Of(arguments.GetRequiredValue(_folder));
        string? path = arguments.GetValue(_model);
        if (arguments.GetValue(_undo) == path is not null)
        {
            throw new BadInputException("give either a MODEL or --undo");
        }

        var shelf = new ModelShelf(files);
        DiaryLine[] before = [.. Uploads(files)];
        string name = path is null ? shelf.Undo() : shelf.Put(ReadPersonal(path));
        string? result = before.LastOrDefault(line => line.Result == ModelCourier.Loaded)?.File == name && before[^1].File == name ? ModelCourier.Loaded : AwaitResult(files, name, before.Length);
        if (result is not (null or ModelCourier.Loaded))
        {
            if (path is not null)
            {
                shelf.Undo();
            }

            throw new BadInputException($"the wearable refused {path ?? name} ({result}), and keeps the model that it had");
        }

        string what = name == ModelShelf.NoModel ? "with no personal model" : $"the personal model {Path.Combine(files.Models, name)}";
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Model = name == ModelShelf.NoModel ? null : name, IsLoaded = result is not null });
        }
        else
        {
            Terminal.Print(result is null ? $"Once the hub reaches the wearable, that will run {what}." : $"The wearable runs {what}.");
        }
    }

    private static IEnumerable<DiaryLine> Uploads(HubFiles files) => DiaryLine.ReadAll(files.Diary).Where(line => line.Type == DiaryLine.UploadType);

    private static string? AwaitResult(HubFiles files, string name, int earlierUploads)
    {
        for (long start = Stopwatch.GetTimestamp(); files.IsHubRunning && Stopwatch.GetElapsedTime(start) < Patience; Thread.Sleep(Pause))
        {
            if (Uploads(files).Skip(earlierUploads).LastOrDefault(line => line.File == name) is { } line)
            {
                return line.Result;
            }
        }

        return null;
    }

    // The hub may not be running, so all that can be checked without the wearable is checked here.
    private static byte[] ReadPersonal(string path)
    {
        byte[] file = ModelFiles.Read(path);
        if (ModelFile.KindOf(file) != ModelKind.Personal)
        {
            throw new BadInputException($"{path}: it is a {DeviceNames.Of(ModelFile.KindOf(file))} model; the hub sends personal ones, and the caregiver's page any kind");
        }

        int Number(int index) => ModelFile.HeaderBytes + (2 * index) + 2 <= file.Length ? BinaryPrimitives.ReadInt16LittleEndian(file.AsSpan(ModelFile.HeaderBytes + (2 * index))) : 0;
        int[] Electrodes(int side) => [.. Enumerable.Range(0, Math.Clamp(Number(2), 1, Sampling.MaxChannels))
            .Select(channel => Number(3 + (2 * channel) + side) is >= 0 and var place && place < Core.Head.Electrodes.Count ? place : Core.Head.Electrodes.None)];
        return ModelFiles.Read(path, new DetectorSettings(Profile.Wearable, new Core.Head.Montage(Electrodes(0), Electrodes(1))));
    }
}
