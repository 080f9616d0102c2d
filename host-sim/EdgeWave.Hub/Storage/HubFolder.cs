using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Recordings;

namespace EdgeWave.Hub.Storage;

/// <summary>Everything that the hub keeps on disk, and the only place that knows the files' names. One hub at a time may hold it.</summary>
internal sealed class HubFolder : IDisposable
{
    private readonly FileStream? _lock;

    /// <param name="path">Null keeps nothing.</param>
    /// <param name="write">Runs a write; away from the hub's thread if null, since a memory card can take seconds.</param>
    public HubFolder(string? path, bool isSimulated, TimeProvider clock, Func<Action, Task>? write = null)
    {
        write ??= Task.Run;
        Path = path;
        _lock = path is null ? null : Take(path);
        try
        {
            Diary = new Diary(PathOf("diary.jsonl"), isSimulated, clock, write);
            Ntfy = new StoredValue<NtfyMemory>(PathOf("ntfy.json"), memory => memory.Version == NtfyMemory.CurrentVersion, clock, write);
        }
        catch
        {
            _lock?.Dispose();
            throw;
        }
    }

    /// <summary>For a real wearer, when no folder is named.</summary>
    public static string UsualPath => System.IO.Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "edgewave");

    public string? Path { get; }

    public Diary Diary { get; }

    public StoredValue<NtfyMemory> Ntfy { get; }

    /// <summary>Writes what is still waiting.</summary>
    public Task Close() => Task.WhenAll(Diary.Close(), Ntfy.Close());

    public void Dispose() => _lock?.Dispose();

    private static FileStream Take(string path)
    {
        string lockPath = System.IO.Path.Combine(path, "lock");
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

    private string? PathOf(string name) => Path is null ? null : System.IO.Path.Combine(Path, name);
}
