using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

/// <summary>Successive windows of one episode and fold that are scored together: the papers' segment.</summary>
/// <param name="First">The place of its first window.</param>
/// <param name="Count">Its windows.</param>
/// <param name="Last">Its last window, which gives its class, fold and time.</param>
internal sealed record Bag(int First, int Count, Window Last)
{
    /// <summary>Starts a bag at every <paramref name="step"/>th window.</summary>
    public static Bag[] Cut(Window[] windows, int count, int step)
    {
        List<Bag> bags = [];
        for (int first = 0, last = 0; last < windows.Length; last++)
        {
            if ((windows[last].Episode, windows[last].Fold) != (windows[first].Episode, windows[first].Fold))
            {
                first = last;
            }

            if (last - first + 1 == count)
            {
                bags.Add(new Bag(first, count, windows[last]));
                first += step;
            }
        }

        return [.. bags];
    }
}

internal sealed record ScoredBag(Window Last, double Score);
