using System.Runtime.InteropServices;

namespace EdgeWave.Cli.Watch;

/// <summary>Hears any key of the terminal, or any byte of a pipe in its place, for as long as the process runs.</summary>
internal static class Keyboard
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    // A job in the background that touches its terminal is suspended, and the whole hub with it.
    private static bool IsInForeground => OperatingSystem.IsWindows() || tcgetpgrp(0) == getpgrp();

    public static void Listen(Action pressed) => new Thread(() => Read(pressed)) { IsBackground = true, Name = nameof(Keyboard) }.Start();

    private static void Read(Action pressed)
    {
        try
        {
            if (Console.IsInputRedirected)
            {
                using Stream input = Console.OpenStandardInput();
                for (byte[] bytes = new byte[4096]; input.Read(bytes) > 0; Thread.Sleep(Pause))
                {
                    pressed();
                }

                return;
            }

            for (; ; Thread.Sleep(Pause))
            {
                while (IsInForeground && Console.KeyAvailable)
                {
                    Console.ReadKey(intercept: true);
                    pressed();
                }
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or UnauthorizedAccessException)
        {
            // The terminal has gone, and the hub goes on without it.
        }
    }

    [DllImport("libc")]
    private static extern int tcgetpgrp(int descriptor);

    [DllImport("libc")]
    private static extern int getpgrp();
}
