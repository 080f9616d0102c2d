using System.Runtime.InteropServices;

namespace EdgeWave.Cli.Watch;

/// <summary>Turns the signals that would end the process into a request, so that the hub can tell the phones first.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations;
    private volatile bool _isRequested;

    // Ctrl+Z would suspend the hub without a word, and someone who answers in the dark hits any keys.
    public StopSignals() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Take),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Take),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, Take),
        .. OperatingSystem.IsWindows() ? [] : new[] { PosixSignalRegistration.Create(PosixSignal.SIGTSTP, context => context.Cancel = true) },
    ];

    public bool IsRequested => _isRequested;

    /// <summary>By Ctrl+C, and so by a person.</summary>
    public bool IsOnPurpose { get; private set; }

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Take(PosixSignalContext context)
    {
        context.Cancel = true;
        IsOnPurpose |= context.Signal == PosixSignal.SIGINT;
        _isRequested = true;
    }
}
