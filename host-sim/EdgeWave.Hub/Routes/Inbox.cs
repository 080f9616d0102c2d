using System.Threading.Channels;

namespace EdgeWave.Hub.Routes;

/// <summary>Carries what arrives on other threads to the hub's. A flood loses the oldest, and costs no memory.</summary>
internal sealed class Inbox<T>
    where T : class
{
    private const int Capacity = 256;

    private readonly Channel<T> _items = Channel.CreateBounded<T>(new BoundedChannelOptions(Capacity) { FullMode = BoundedChannelFullMode.DropOldest });

    public void Add(T item) => _items.Writer.TryWrite(item);

    public T? Take() => _items.Reader.TryRead(out T? item) ? item : null;
}
