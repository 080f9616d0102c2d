using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Hub.Nights;

/// <summary>The recorded nights: it keeps their events files true to the logbook, and chooses which may go.</summary>
internal sealed class NightFolder(HubFiles files, bool isSimulated)
{
    // The entries as they were when the events files were last written; null before the first time.
    private HashSet<Entry>? _labelled;

    public string Path => files.Nights(isSimulated);

    private IEnumerable<Night> All => Directory.Exists(Path) ? Directory.GetFiles(Path, "*.edf").Select(Night.At).OfType<Night>().OrderBy(night => night.Start) : [];

    /// <summary>Rewrites the events files of the nights that have grown, or whose entries have changed.</summary>
    public void Label()
    {
        var logbook = new Logbook(files, isSimulated);
        Entry[] changed = [.. logbook.Entries.Where(entry => _labelled?.Contains(entry) == false)];
        bool IsStale(Night night) => File.GetLastWriteTimeUtc(night.EventsPath) <= File.GetLastWriteTimeUtc(night.Path) || changed.Any(night.MayHold);

        // A power cut may have come between the diary's last lines and their events file.
        Label(logbook, All.Where(IsStale).Union(_labelled is null ? All.TakeLast(2) : []));
        _labelled = [.. logbook.Entries];
    }

    public void Label(Entry changed) => Label(new Logbook(files, isSimulated), All.Where(night => night.MayHold(changed)));

    /// <summary>Deletes the oldest night in which nothing can have been a seizure, and names it. Those with false alarms teach something, and go last.</summary>
    public string? DropOne(Night? current)
    {
        var logbook = new Logbook(files, isSimulated);
        Night? chosen = null;
        foreach (Night night in All.Where(night => night != current))
        {
            string[] types = TypesIn(night, logbook);
            if (types.All(type => type is DiaryTypes.FalseAlarm or $"{DiaryTypes.Unjudged}possible" or $"{DiaryTypes.Unjudged}discharge"))
            {
                bool teaches = types.Contains(DiaryTypes.FalseAlarm);
                chosen = teaches ? chosen ?? night : night;
                if (!teaches)
                {
                    break;
                }
            }
        }

        if (chosen is not null)
        {
            File.Delete(chosen.Path);
            File.Delete(chosen.EventsPath);
        }

        return System.IO.Path.GetFileName(chosen?.Path);
    }

    // From the logbook, since on a full disk an events file may be out of date. A night that cannot be read is kept if anything at all happened near it.
    private static string[] TypesIn(Night night, Logbook logbook)
    {
        try
        {
            return [.. night.Events(logbook).Select(row => row.Type)];
        }
        catch (BadInputException)
        {
            return logbook.Entries.Any(night.MayHold) ? ["sz"] : [];
        }
    }

    private static void Label(Logbook logbook, IEnumerable<Night> nights)
    {
        foreach (Night night in nights)
        {
            try
            {
                night.Label(logbook);
            }
            catch (BadInputException problem) when (problem.InnerException is null)
            {
                // A power cut has left it without one whole second, and there is nothing to label.
            }
        }
    }
}
