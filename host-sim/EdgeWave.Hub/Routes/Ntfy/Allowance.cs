namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>Each value is how many of the day's messages that rank leaves for those above it.</summary>
internal enum Rank
{
    Alarm = 0,
    Switch = 10,
    Answer = 20,
    AlarmAgain = 25,
    Trouble = 40,
    Notice = 60,
    TroubleAgain = 75,
    News = 80,
}

/// <summary>Shares out the server's daily limit, so that nothing lesser can use up the room for an alarm.</summary>
internal sealed class Allowance(int dailyLimit)
{
    public const int PublicLimit = 250;

    // Every quarter of an hour on the public server.
    private const double SwitchShare = 96.0 / PublicLimit;

    // A rank spreads its last messages over the rest of the day, so that it slows down and never falls silent.
    private const int PacedMessages = 15;

    private readonly Dictionary<Rank, DateTimeOffset> _sentAt = [];

    public int RenewalSeconds { get; } = (int)Math.Max(TimeSpan.SecondsPerMinute, Math.Round(TimeSpan.SecondsPerDay / (SwitchShare * dailyLimit)));

    public bool Permits(Rank rank, NtfyMemory memory, DateTimeOffset now)
    {
        double secondsLeft = TimeSpan.SecondsPerDay - now.UtcDateTime.TimeOfDay.TotalSeconds;
        int left = dailyLimit - SentToday(memory, now) - (int)rank;
        double room = left - Math.Ceiling(secondsLeft / RenewalSeconds);
        return rank switch
        {
            // Only the server knows for sure that it is too late.
            Rank.Alarm => true,
            Rank.Switch => left > 0,
            Rank.Answer => room > 0,
            _ => room > PacedMessages || (room > 0 && (now - _sentAt.GetValueOrDefault(rank)).Duration().TotalSeconds >= secondsLeft / room),
        };
    }

    public NtfyMemory Spend(Rank rank, NtfyMemory memory, DateTimeOffset now)
    {
        _sentAt[rank] = now;

        // The server counts by address, so the press of a phone at home has cost a message too.
        return memory with { Day = DateOnly.FromDateTime(now.UtcDateTime), Sent = SentToday(memory, now) + (rank == Rank.Answer ? 2 : 1) };
    }

    private static int SentToday(NtfyMemory memory, DateTimeOffset now) => memory.Day == DateOnly.FromDateTime(now.UtcDateTime) ? memory.Sent : 0;
}
