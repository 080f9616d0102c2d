using System.ComponentModel;
using System.Diagnostics;

namespace EdgeWave.Hub.Routes.Sound;

internal interface ISpeaker
{
    /// <summary>Plays one period.</summary>
    Task Play(Tone tone, CancellationToken cancel);
}

/// <summary>Plays WAV files through the system's own player, since .NET has no sound.</summary>
/// <param name="command">A program and its arguments, to which the file is added. Null tries the usual ones.</param>
/// <param name="ringBell">The last resort, when no player works.</param>
internal sealed class SystemSpeaker(string[]? command, Action ringBell) : ISpeaker, IDisposable
{
    private const string FileVariable = "EDGEWAVE_SOUND_FILE";

    private readonly string[][] _players = command is not null ? [command]
        : OperatingSystem.IsWindows() ? [["powershell", "-NoProfile", "-Command", $"(New-Object Media.SoundPlayer $env:{FileVariable}).PlaySync() #"]]
        : OperatingSystem.IsMacOS() ? [["afplay"]]
        : [["aplay", "-q"], ["pw-play"], ["paplay"]];

    private readonly Lock _files = new();
    private DirectoryInfo? _folder;

    public Task Play(Tone tone, CancellationToken cancel) => Task.Run(
        async () =>
        {
            try
            {
                await PlayFile(FileOf(tone), cancel);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && tone != Tone.Silence)
            {
                ringBell();
                throw;
            }
        },
        cancel);

    public void Dispose()
    {
        lock (_files)
        {
            try
            {
                _folder?.Delete(recursive: true);
            }
            catch (IOException)
            {
                // It is the system's to clear away.
            }
        }
    }

    private async Task PlayFile(string path, CancellationToken cancel)
    {
        string? failure = null;
        foreach (string[] player in _players)
        {
            var start = new ProcessStartInfo(player[0], [.. player[1..], path]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
            start.Environment[FileVariable] = path;
            Array.ForEach(Secrets.Names, name => start.Environment.Remove(name));
            try
            {
                using Process process = Process.Start(start)!;
                await using CancellationTokenRegistration stop = cancel.Register(() => process.Kill(entireProcessTree: true));
                string[] said = await Task.WhenAll(process.StandardError.ReadToEndAsync(cancel), process.StandardOutput.ReadToEndAsync(cancel));
                await process.WaitForExitAsync(cancel);
                if (process.ExitCode == 0)
                {
                    return;
                }

                failure ??= $"{player[0]} ended with {process.ExitCode}: {said[0].Trim().Split('\n')[^1]}".TrimEnd(':', ' ');
            }
            catch (Win32Exception)
            {
                // Not installed.
            }
        }

        throw new RouteException(failure ?? $"cannot start {string.Join(" or ", _players.Select(player => player[0]))}; --player names another");
    }

    // All are written at the first check, while the disk has room, and again if the system has tidied them away.
    private string FileOf(Tone tone)
    {
        lock (_files)
        {
            if (_folder is null || !File.Exists(PathOf(tone)))
            {
                _folder = Directory.Exists(_folder?.FullName) ? _folder : Directory.CreateTempSubdirectory("edgewave-sounds-");
                foreach (Tone each in Tone.All)
                {
                    File.WriteAllBytes(PathOf(each), each.ToWav());
                }
            }

            return PathOf(tone);
        }

        string PathOf(Tone each) => Path.Combine(_folder!.FullName, $"{each.Name}.wav");
    }
}
