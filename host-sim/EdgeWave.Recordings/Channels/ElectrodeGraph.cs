namespace EdgeWave.Recordings.Channels;

/// <summary>Electrodes and references, joined by the signals measured between them. Any path gives a voltage: (A - B) + (B - C) = A - C.</summary>
internal sealed class ElectrodeGraph(IReadOnlyList<ChannelLabel> labels)
{
    private readonly ILookup<string, (string To, Term Term)> _edges = labels
        .Where(label => label.Positive is not null)
        .SelectMany(label => new[]
        {
            (From: label.Positive!.Name, To: label.Reference, Term: new Term(label.Signal, 1)),
            (From: label.Reference, To: label.Positive.Name, Term: new Term(label.Signal, -1)),
        })
        .ToLookup(edge => edge.From, edge => (edge.To, edge.Term));

    public IReadOnlyList<Site> Sites { get; } = [.. labels.SelectMany(label => new[] { label.Positive, label.Negative }).OfType<Site>().Distinct()];

    /// <summary>The channel between two sites from the fewest signals, or null if no chain joins them.</summary>
    public MappedChannel? Derive(Site positive, Site negative)
    {
        var paths = new Dictionary<string, Term[]> { [positive.Name] = [] };
        var frontier = new Queue<string>([positive.Name]);
        while (frontier.TryDequeue(out string? from))
        {
            foreach ((string to, Term term) in _edges[from].Where(edge => !paths.ContainsKey(edge.To)))
            {
                paths[to] = [.. paths[from], term];
                if (to == negative.Name)
                {
                    return new MappedChannel($"{positive.Name}-{negative.Name}", positive, negative.IsEar ? null : negative, paths[to]);
                }

                frontier.Enqueue(to);
            }
        }

        return null;
    }
}
