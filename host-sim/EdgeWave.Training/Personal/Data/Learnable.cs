namespace EdgeWave.Training.Personal.Data;

internal static class Learnable
{
    /// <summary>The places of the training windows of one class that filters and waveforms are learnt from: the clean ones, or all if none is.</summary>
    public static int[] Among(Window[] windows, Func<Window, bool> isTraining, bool isTarget)
    {
        int[] all = [.. Enumerable.Range(0, windows.Length).Where(i => windows[i].IsTarget == isTarget && isTraining(windows[i]))];
        return Array.FindAll(all, i => windows[i].IsClean) is { Length: > 0 } clean ? clean : all;
    }
}
