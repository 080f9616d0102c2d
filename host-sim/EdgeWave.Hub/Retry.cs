namespace EdgeWave.Hub;

/// <summary>Runs one slow job at a time without ever waiting for it, gives up on one that hangs, and backs off after a failure.</summary>
internal sealed class Retry(TimeProvider clock)
{
    private const double FirstPauseSeconds = 0.5;

    private (Task Task, CancellationTokenSource Cancel, double Deadline, Action? Succeeded)? _running;
    private double _failedAt;
    private double _pauseSeconds;

    /// <summary>Why the last job failed; null once one has succeeded.</summary>
    public string? Problem { get; private set; }

    public bool IsBusy => _running is not null;

    public Task Running => _running?.Task ?? Task.CompletedTask;

    public bool IsReady(double longestPauseSeconds) => !IsBusy && (_pauseSeconds == 0 || clock.Seconds >= _failedAt + Math.Min(_pauseSeconds, longestPauseSeconds));

    /// <param name="succeeded">Is called by a later <see cref="Poll"/>.</param>
    public void Start(Func<CancellationToken, Task> job, double timeoutSeconds, Action? succeeded = null)
    {
        var cancel = new CancellationTokenSource();
        _running = (job(cancel.Token), cancel, clock.Seconds + timeoutSeconds, succeeded);
    }

    /// <summary>For a job that is meant to last: it works, and has this long to show so again.</summary>
    public void Prolong(double seconds)
    {
        if (_running is { } running)
        {
            (_running, Problem, _pauseSeconds) = (running with { Deadline = clock.Seconds + seconds }, null, 0);
        }
    }

    public void Poll()
    {
        if (_running is not { } running)
        {
            return;
        }

        if (running.Task.IsCompletedSuccessfully)
        {
            running.Cancel.Dispose();
            (_running, Problem, _pauseSeconds) = (null, null, 0);
            running.Succeeded?.Invoke();
        }
        else if (running.Task.IsCompleted || clock.Seconds >= running.Deadline)
        {
            Fail(running.Task.Exception?.GetBaseException().Message ?? "no answer in time");
        }
    }

    public void Fail(string problem)
    {
        double pause = Math.Clamp(2 * _pauseSeconds, FirstPauseSeconds, TimeSpan.SecondsPerDay);
        Abandon();
        (Problem, _failedAt, _pauseSeconds) = (problem.TrimEnd('.'), clock.Seconds, pause);
    }

    /// <summary>Makes way for something urgent: drops the job, and any pause.</summary>
    public void Abandon()
    {
        _ = _running?.Cancel.CancelAsync();
        (_running, _pauseSeconds) = (null, 0);
    }
}
