using EdgeWave.Recordings.WearableSignal;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Nights;

/// <summary>Puts seconds of EEG into the nights' files. It waits for the disk, so it is for one job at a time, away from the hub's thread.</summary>
/// <param name="isDiskShort">Null asks the system.</param>
internal sealed class NightWriter(NightFolder folder, TimeZoneInfo zone, Func<bool>? isDiskShort) : IDisposable
{
    // After a longer gap, or when the wearable's clock is set to another time, a new file begins. So it does at noon.
    private const int LongestGapSeconds = 300;
    private const int LargestClockStepSeconds = 30;
    private const int NoonHour = 12;

    // What is kept free for the diary and the system, unless that is more than a twentieth of the disk.
    private const long SpareBytes = 200 << 20;
    private const int SecondsPerDiskCheck = 30;

    private Open? _open;
    private int _secondsToDiskCheck;

    public NightFolder Folder => folder;

    /// <param name="dropped">Is told each night that had to go.</param>
    public void Write(SignalSecond second, Action<string> dropped)
    {
        if (second.End is not { } end || second.MuscleMicrovolts.All(level => level is null))
        {
            return;
        }

        try
        {
            MakeRoom(dropped);
            Open open = _open is { } current && Continues(current, second, end) ? current : Begin(second, end);
            open.File.AddGap((int)(second.Second - open.FirstSecond - open.File.Seconds));
            open.ClockSeconds = ClockOf(open, second, end);
            open.File.Add(second.Microvolts, second.MuscleMicrovolts, open.ClockSeconds);
        }
        catch (IOException)
        {
            // The file may end in part of a record, and nothing may follow that.
            _secondsToDiskCheck = 0;
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _open?.File.Dispose();
        _open = null;
    }

    private static double ClockOf(Open open, SignalSecond second, DateTimeOffset end) => (end - open.Night.Start).TotalSeconds - (second.Second - open.FirstSecond + 1);

    private bool Continues(Open open, SignalSecond second, DateTimeOffset end) =>
        open.Run == second.Run && second.Second - open.FirstSecond - open.File.Seconds is >= 0 and <= LongestGapSeconds
        && Math.Abs(ClockOf(open, second, end) - open.ClockSeconds) <= LargestClockStepSeconds
        && TimeZoneInfo.ConvertTime(end.AddSeconds(-1), zone).AddHours(-NoonHour).Date == open.Night.Start.AddHours(-NoonHour).Date;

    private Open Begin(SignalSecond second, DateTimeOffset end)
    {
        Dispose();
        DateTimeOffset start = TimeZoneInfo.ConvertTime(end.AddSeconds(-1), zone);
        while (File.Exists(Night.In(folder.Path, start, second.Run.LogId).Path))
        {
            start = start.AddSeconds(-1);
        }

        var night = Night.In(folder.Path, start, second.Run.LogId);
        var stream = new FileStream(night.Path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        try
        {
            return _open = new Open(night, second.Run, second.Second, new WearableSignalFile(stream, second.Montage, start.DateTime));
        }
        catch (IOException)
        {
            stream.Dispose();
            File.Delete(night.Path);
            throw;
        }
    }

    private void MakeRoom(Action<string> dropped)
    {
        if (--_secondsToDiskCheck > 0)
        {
            return;
        }

        Directory.CreateDirectory(folder.Path);
        while (isDiskShort?.Invoke() ?? (new DriveInfo(Path.GetFullPath(folder.Path)) is var disk && disk.AvailableFreeSpace < Math.Min(SpareBytes, disk.TotalSize / 20)))
        {
            dropped(folder.DropOne(_open?.Night) ?? throw new IOException("the disk is full, and no older night is free of seizures and of unjudged alarms"));
        }

        _secondsToDiskCheck = SecondsPerDiskCheck;
    }

    private sealed record Open(Night Night, SignalRun Run, int FirstSecond, WearableSignalFile File)
    {
        public double ClockSeconds { get; set; }
    }
}
