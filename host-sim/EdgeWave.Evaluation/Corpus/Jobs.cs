using System.Collections.Concurrent;

namespace EdgeWave.Evaluation.Corpus;

/// <summary>Runs numbered jobs on all cores, and returns their results in order.</summary>
internal static class Jobs
{
    public static T[] Run<T>(int count, Func<int, T> job, Action<double> progress)
    {
        var results = new T[count];
        var counting = new Lock();
        int done = 0;

        // Handed out one at a time, since a job may last a second or an hour.
        OrderablePartitioner<int> numbers = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(numbers, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, number =>
        {
            results[number] = job(number);
            lock (counting)
            {
                progress((double)++done / count);
            }
        });
        return results;
    }
}
