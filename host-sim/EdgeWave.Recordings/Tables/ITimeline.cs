namespace EdgeWave.Recordings.Tables;

/// <summary>Samples that are missing just before a row.</summary>
internal readonly record struct LostSamples(long Row, long Count);

/// <summary>Watches a table's rows go by, and then says at what rate they were sampled and where some are missing.</summary>
internal interface ITimeline
{
    void Add(TableRows row);

    (double RateHz, IReadOnlyList<LostSamples> Losses) Finish(Action<string> warn);
}
