using EdgeWave.Recordings;

namespace EdgeWave.Hub.Storage;

/// <summary>The names in a hub's folder. Other commands read and add to some of these while the hub runs.</summary>
internal sealed record HubFiles(string Folder)
{
    public string Diary => Path.Combine(Folder, "diary.jsonl");

    public string Verdicts => Path.Combine(Folder, "verdicts.jsonl");

    public string Ntfy => Path.Combine(Folder, "ntfy.json");

    public string Lock => Path.Combine(Folder, "lock");

    public string Models => Path.Combine(Folder, "models");

    public bool IsHubRunning
    {
        get
        {
            try
            {
                using var probe = new FileStream(Lock, FileMode.Open, FileAccess.Read, FileShare.Read);
                return false;
            }
            catch (IOException error)
            {
                return error is not (FileNotFoundException or DirectoryNotFoundException);
            }
        }
    }

    /// <summary>Refuses a folder that no hub has used.</summary>
    public static HubFiles Of(string folder) => new HubFiles(folder) is var files && File.Exists(files.Diary) ? files
        : throw new BadInputException($"{folder}: {(Directory.Exists(folder) ? "it holds no diary" : "no such folder")}; give the --folder of 'edgewave watch'");

    /// <summary>A simulation's EEG never lies among a wearer's.</summary>
    public string Nights(bool isSimulated) => Path.Combine(Folder, isSimulated ? "simulated-nights" : "nights");
}
