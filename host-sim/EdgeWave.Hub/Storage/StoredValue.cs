using System.Text.Json;
using EdgeWave.Recordings;

namespace EdgeWave.Hub.Storage;

/// <summary>A value that outlasts a restart, as a JSON file. It is only a help, so a file that cannot be read or written stops nothing.</summary>
internal sealed class StoredValue<T>
    where T : class, new()
{
    private const double PauseSeconds = 60;

    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true };

    private readonly string? _path;
    private readonly Func<Action, Task> _write;
    private readonly Retry _writing;
    private T _stored;

    public StoredValue(string? path, Func<T, bool> isUsable, TimeProvider clock, Func<Action, Task> write)
    {
        (_path, _write, _writing) = (path, write, new Retry(clock));
        Value = _stored = Read(path) is { } found && isUsable(found) ? found : new T();
    }

    /// <summary>Replace it; do not change it.</summary>
    public T Value { get; set; }

    private bool IsDirty => _path is not null && !ReferenceEquals(Value, _stored);

    public void Tick()
    {
        _writing.Poll();
        if (IsDirty && _writing.IsReady(PauseSeconds))
        {
            T value = Value;
            _writing.Start(_ => Write(value), double.PositiveInfinity, () => _stored = value);
        }
    }

    public async Task Close()
    {
        await _writing.Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (IsDirty ? Write(Value) : Task.CompletedTask).ConfigureAwait(false);
    }

    private static T? Read(string? path)
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Style) : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private Task Write(T value) => _write(() => AtomicFile.WriteText(_path!, JsonSerializer.Serialize(value, Style)));
}
