using System.Threading.Channels;

namespace EdgeWave.Cli.Watch;

/// <summary>Prints lines with their time, away from the hub's thread: a paused terminal or a full pipe must not hold up an alarm.</summary>
internal sealed class BackgroundLog
{
    private const int MaxWaitingLines = 1000;

    private readonly Channel<string> _lines = Channel.CreateBounded<string>(new BoundedChannelOptions(MaxWaitingLines) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly Task _printing;

    public BackgroundLog(Action<string> print) => _printing = Task.Run(async () =>
    {
        await foreach (string line in _lines.Reader.ReadAllAsync())
        {
            print(line);
        }
    });

    public void Add(string line) => _lines.Writer.TryWrite($"{DateTime.Now:yyyy-MM-dd HH:mm:ss}  {line}");

    public Task Close()
    {
        _lines.Writer.TryComplete();
        return _printing;
    }
}
