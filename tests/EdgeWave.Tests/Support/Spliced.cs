namespace EdgeWave.Tests.Support;

/// <summary>The spliced recordings, made once by the script beside the EEG and kept with the build's output.</summary>
public static class Spliced
{
    private static readonly Lock Gate = new();

    public static string Folder
    {
        get
        {
            string script = Needs.Shared("eeg/splice.py"), python = Oracle.Python, folder = Repository.PathOf("artifacts/spliced");
            lock (Gate)
            {
                if (!Directory.Exists(folder))
                {
                    Outcome made = Outcome.OfProcess(python, [script, folder + ".part"]);
                    Assert.True(made.ExitCode == 0, made.Error);
                    Directory.Move(folder + ".part", folder);
                }
            }

            return folder;
        }
    }
}
