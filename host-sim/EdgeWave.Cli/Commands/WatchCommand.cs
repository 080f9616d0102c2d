using System.CommandLine;
using EdgeWave.Cli.Live;
using EdgeWave.Cli.Watch;
using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;
using EdgeWave.Sim.Client;

namespace EdgeWave.Cli.Commands;

internal sealed class WatchCommand : EdgeWaveCommand
{
    private const int UnansweredExitCode = 1;

    private static readonly TimeSpan GoodbyeTime = TimeSpan.FromSeconds(5);

    private readonly Option<bool> _wearable = new("--wearable") { Description = $"Watches the wearable over Bluetooth, on Linux. {Secrets.Key} is the code on its label." };
    private readonly Option<string> _folder = new("--folder") { HelpName = "DIR", Description = "Keeps the diary and each night's EEG here. Default: edgewave among your application data; for a simulation, nowhere." };
    private readonly Option<bool> _noEeg = new("--no-eeg") { Description = "Records no EEG, which takes 3 MB an hour." };
    private readonly Option<string> _secrets = new("--secrets") { HelpName = "FILE", Description = "Reads the key, tokens and passwords from this file's NAME=VALUE lines. Default: the environment." };
    private readonly Option<bool> _test = new("--test") { Description = "Sends a test alarm down every route, says which were answered, and ends: with 1 if any was not." };
    private readonly BoundedOption<int> _wait = new("--wait", "SECONDS", usual: 120, least: 1, most: 3600, "How long --test waits for the answers.");
    private readonly RouteOptions _routes = new();
    private readonly RigOptions _rig = new();
    private int _exitCode;

    public WatchCommand(Terminal terminal)
        : base(terminal, "watch", "Runs the bedside hub, which sounds alarms and sends them to phones.", "edgewave watch --wearable --secrets secrets.env --mqtt mqtt://homeassistant.local")
    {
        Array.ForEach<Option>([_wearable, _folder, _noEeg, _secrets, _test, _wait], Add);
        _routes.AddTo(this);
        _rig.AddTo(this);
        SetAction(arguments =>
        {
            Run(arguments);
            return _exitCode;
        });
    }

    private enum Source
    {
        None,
        Wearable,
        Board,
        Simulation,
    }

    protected override void Run(ParseResult arguments)
    {
        bool isTest = arguments.GetValue(_test);
        int waitSeconds = _wait.Read(arguments);
        Source kind = ReadSource(arguments);
        var secrets = new Secrets(arguments.GetValue(_secrets), Terminal.Warn);
        AccessKey? key = kind == Source.Wearable ? ReadKey(secrets) : null;
        using RouteSet ends = _routes.Read(arguments, secrets, isSimulated: kind == Source.Simulation, Terminal);
        if (ends.Count == 0)
        {
            throw new BadInputException("with --player none and neither --ntfy nor --mqtt, an alarm would reach nobody");
        }

        // The folder comes before the board, so that a second hub is refused before it takes the port from the first.
        using var folder = new HubFolder(
            arguments.GetValue(_folder) ?? (kind is Source.Wearable or Source.Board ? HubFolder.UsualPath : null), isSimulated: kind == Source.Simulation, TimeProvider.System);
        using IRig? rig = kind is Source.Board or Source.Simulation ? _rig.Open(arguments, Terminal) : null;
        var log = new BackgroundLog(WantsJson(arguments) ? Terminal.Note : Terminal.Print);
        WearableSource source = key is not null ? WearableSource.OverBluetooth(key, folder.Diary, log.Add)
            : rig is not null ? WearableSource.On(rig, folder.Diary)
            : WearableSource.None(folder.Diary);
        if (!isTest)
        {
            source.Serve(folder, recordsNights: !arguments.GetValue(_noEeg), log.Add);
        }

        IRoute[] routes = [.. ends.Open(folder, isTest)];
        var dispatcher = new Dispatcher(source.Watch, routes, folder.Diary, TimeProvider.System, log.Add) { HasWearable = kind != Source.None, Nights = folder.Nights };
        RouteTest? test = isTest ? new RouteTest([.. routes.OfType<TestedRoute>()], kind == Source.None ? null : source.Watch, TimeProvider.System, waitSeconds) : null;

        using var stop = new StopSignals();
        using var watchdog = new ServiceWatchdog();
        Keyboard.Listen(ends.Sound.PressKey);
        string names = string.Join(", ", routes.Select(route => route.Name));
        log.Add(isTest ? $"a test alarm goes to: {names}. Answer on each within {waitSeconds} s; here, with any key"
            : $"alarms go to: {names}. {(folder.Files is null ? "No diary is kept" : $"The diary is in {folder.Files.Folder}")}. Ctrl+C stops the hub");
        bool wasOver = false;
        do
        {
            source.Advance();
            dispatcher.Tick();
            watchdog.Feed();
            if (!wasOver && rig is { IsOver: true })
            {
                wasOver = true;
                log.Add("the recording has ended; the device runs on with no signal");
            }
        }
        while (!stop.IsRequested && (test?.GoesOn(dispatcher.Situation) ?? true));

        RouteResult[]? results = test?.Results.ToArray();
        object summary = new { dispatcher.Situation.State, folder.Files?.Folder, Routes = routes.Select(route => new { route.Name, route.Problem }).ToArray() };
        Task[] goodbyes = [.. routes.Select(route => route.Close(stop.IsOnPurpose)), source.Close(), folder.Close(), log.Close()];
        Task.WaitAny([Task.WhenAll(goodbyes)], GoodbyeTime);
        if (results is not null)
        {
            Report(results, arguments);
        }
        else if (WantsJson(arguments))
        {
            Terminal.PrintJson(summary);
        }
    }

    private static AccessKey ReadKey(Secrets secrets) => !OperatingSystem.IsLinux()
        ? throw new BadInputException("--wearable needs Linux with BlueZ; a simulation or a board works on any system")
        : AccessKey.Parse(secrets[Secrets.Key] ?? throw new BadInputException($"--wearable needs the code on the wearable's label: set {Secrets.Key}, in the environment or in --secrets FILE"));

    // A simulation is never the default: it would show "ok" for someone whom nobody watches.
    private Source ReadSource(ParseResult arguments)
    {
        if (arguments.GetResult(_wait) is { Implicit: false } && !arguments.GetValue(_test))
        {
            throw new BadInputException("--wait goes with --test");
        }

        if (arguments.GetValue(_wearable))
        {
            return _rig.IsAnyGiven(arguments) ? throw new BadInputException("--wearable does not go with the options of a simulation or a board") : Source.Wearable;
        }

        return _rig.NamesBoard(arguments) ? Source.Board
            : _rig.NamesSimulation(arguments) ? Source.Simulation
            : arguments.GetValue(_test) && !_rig.IsAnyGiven(arguments) ? Source.None
            : throw new BadInputException("name what to watch: --wearable, --simulate [REC], --cyton PORT, --pieeg, --spi BUS or --ft232h");
    }

    private void Report(RouteResult[] results, ParseResult arguments)
    {
        bool isAnswered = results.All(result => result.Answered);
        _exitCode = isAnswered ? 0 : UnansweredExitCode;
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Answered = isAnswered, Routes = results });
            return;
        }

        Terminal.PrintTable(["Route", "Result", "Problem"], results.Select(result =>
            new[] { result.Name, result.Answered ? $"answered after {result.AfterSeconds:0} s" : result.Sent ? "sent, but NOT answered" : "NOT sent", result.Problem ?? "" }));
    }
}
