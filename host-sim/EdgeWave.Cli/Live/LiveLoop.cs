using System.Collections.Concurrent;

namespace EdgeWave.Cli.Live;

/// <summary>Runs a rig on one thread. The board is not thread-safe, so the sockets hand their work to this loop.</summary>
internal sealed class LiveLoop(IRig rig)
{
    private readonly ConcurrentQueue<Action> _work = new();

    public IRig Rig => rig;

    public Bench Bench { get; } = new(rig);

    public Task<T> Ask<T>(Func<T> question)
    {
        var answer = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _work.Enqueue(() => answer.SetResult(question()));
        return answer.Task;
    }

    public Task Do(Action work) => Ask(() =>
    {
        work();
        return true;
    });

    public void Run(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            rig.Advance();
            for (int waiting = _work.Count; waiting > 0 && _work.TryDequeue(out Action? work); waiting--)
            {
                work();
            }
        }
    }
}
