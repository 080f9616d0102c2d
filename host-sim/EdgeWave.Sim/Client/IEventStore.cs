using EdgeWave.Device.Protocol;

namespace EdgeWave.Sim.Client;

/// <summary>Where a client keeps its copy of a wearable's log. The wearable is told only what this holds.</summary>
internal interface IEventStore
{
    /// <summary>The number of the last event held of that log, or 0. A gap holds up to its value.</summary>
    int LastOf(int logId);

    /// <summary>Takes the event that follows the last one held.</summary>
    void Add(int logId, LogEvent entry);

    /// <summary>The wearable's flash failed and it uses numbers again: <see cref="LastOf"/> is 0 from now, and events come anew.</summary>
    void Rewind(int logId);
}
