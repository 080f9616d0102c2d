using EdgeWave.Hub.Models;
using EdgeWave.Hub.Nights;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Recordings;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Storage;

/// <summary>Everything that the hub keeps on disk. One hub at a time may hold it.</summary>
internal sealed class HubFolder : IDisposable
{
    private readonly FileStream? _lock;
    private readonly bool _isSimulated;
    private readonly TimeProvider _clock;
    private readonly Func<Action, Task> _write;

    /// <param name="path">Null keeps nothing.</param>
    /// <param name="write">Runs a write; away from the hub's thread if null, since a memory card can take seconds.</param>
    public HubFolder(string? path, bool isSimulated, TimeProvider clock, Func<Action, Task>? write = null)
    {
        write ??= Task.Run;
        (Files, _isSimulated, _clock, _write) = (path is null ? null : new HubFiles(path), isSimulated, clock, write);
        _lock = path is null ? null : Take(path);
        try
        {
            Diary = new Diary(Files?.Diary, isSimulated, clock, write);
            Ntfy = new StoredValue<NtfyMemory>(Files?.Ntfy, memory => memory.Version == NtfyMemory.CurrentVersion, clock, write);
        }
        catch
        {
            _lock?.Dispose();
            throw;
        }
    }

    /// <summary>For a real wearer, when no folder is named.</summary>
    public static string UsualPath => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "edgewave");

    public HubFiles? Files { get; }

    /// <summary>Null until <see cref="RecordNights"/>.</summary>
    public NightRecorder? Nights { get; private set; }

    public Diary Diary { get; }

    public StoredValue<NtfyMemory> Ntfy { get; }

    /// <param name="seconds">The client's time.</param>
    /// <param name="isDiskShort">Null asks the system.</param>
    public void RecordNights(CaregiverClient client, Func<double> seconds, Action<string> log, Func<bool>? isDiskShort = null) =>
        Nights = Files is null ? null : new NightRecorder(client, seconds, new NightWriter(new NightFolder(Files, _isSimulated), _clock.LocalTimeZone, isDiskShort), Diary, new Retry(_clock), _write, log);

    /// <summary>From now on the wearable is sent whichever personal model 'edgewave upload' has left here.</summary>
    public void UploadModels(CaregiverClient client, Func<double> seconds, Action<string> log) =>
        _ = Files is null ? null : new ModelCourier(client, seconds, new ModelShelf(Files), Diary, _clock, _write, log);

    /// <summary>Writes what is still waiting. The nights' events files are made from the diary, so they come after it.</summary>
    public async Task Close()
    {
        await Task.WhenAll(Diary.Close(), Ntfy.Close()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (Nights?.Close() ?? Task.CompletedTask).ConfigureAwait(false);
    }

    public void Dispose()
    {
        Nights?.Dispose();
        _lock?.Dispose();
    }

    private static FileStream Take(string path)
    {
        string lockPath = new HubFiles(path).Lock;
        try
        {
            _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                error is IOException && File.Exists(lockPath) ? $"another hub is using {path}: stop it first" : $"cannot use the folder '{path}': {error.Message}", error);
        }
    }
}
