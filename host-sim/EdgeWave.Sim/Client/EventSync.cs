using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Sim.Client;

/// <summary>Copies the wearable's log into a store over one connection, in order and each event once.</summary>
internal sealed class EventSync(int logId, IEventStore store, Action<byte[]> send)
{
    private const double ResendSeconds = 1;
    private const int WindowEvents = 8;

    private int _confirmed;
    private double _confirmedAt = double.NegativeInfinity;
    private bool _isConfirmationDue = true;

    private int Held => store.LastOf(logId);

    public void Take(LogEvent entry, int newest, double now)
    {
        _isConfirmationDue = true;
        if (entry.Number == Held + 1)
        {
            store.Add(logId, entry);
            if (Held >= newest || Held >= _confirmed + WindowEvents)
            {
                Confirm(now);
            }
        }
    }

    public void Rewind() => store.Rewind(logId);

    public void Tick(int newest, double now)
    {
        if ((_isConfirmationDue || Held != newest) && now >= _confirmedAt + ResendSeconds)
        {
            Confirm(now);
        }
    }

    private void Confirm(double now)
    {
        (_confirmed, _confirmedAt, _isConfirmationDue) = (Held, now, false);
        send(CommandBytes.Sync(_confirmed));
    }
}
