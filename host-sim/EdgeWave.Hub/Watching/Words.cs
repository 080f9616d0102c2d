using EdgeWave.Device;

namespace EdgeWave.Hub.Watching;

/// <summary>What the hub says of the wearable, on every route alike.</summary>
internal static class Words
{
    public static (string Title, string Text) Of(CallKind kind, FaultCause cause = FaultCause.None) => kind switch
    {
        CallKind.Alarm => ("Seizure alarm", "Go to them now."),
        CallKind.Emergency => ("Seizure: over five minutes", "Go to them now, and call emergency services."),
        CallKind.Test => ("Test alarm", "Only a test. Would this wake you? Answer it."),
        CallKind.LinkLost => ("No connection to the wearable", "Not watching. Go and check, and look at the wearable's battery."),
        CallKind.EmptyBattery => ("Battery nearly empty", "Watching will stop soon. Change the wearable's battery now."),
        _ => Of(cause),
    };

    public static (string Title, string Text) Of(FaultCause cause) => cause switch
    {
        FaultCause.LeadOff => ("Electrodes are off", "Not watching. Put the electrodes back."),
        FaultCause.Flat => ("No signal", "Not watching. Check that it is worn and that no leads touch."),
        FaultCause.Saturation => ("Signal out of range", "Not watching. Reseat the electrodes."),
        FaultCause.Mains => ("Mains interference", "Not watching. Move mains cables away; check the bias electrode."),
        FaultCause.DroppedFrames => ("Samples are being lost", "Not watching. Restart the wearable."),
        FaultCause.Chip => ("The EEG chip does not answer", "Not watching. Restart the wearable; check its wiring."),
        FaultCause.TestSignal => ("The self-test failed", "Not watching. Check the EEG module's power supply."),
        FaultCause.KnownAnswer => ("The software check failed", "Not watching. Install the firmware again."),
        FaultCause.TooSlow => ("The board is too slow", "Not watching. Restart it, or use a faster board."),
        FaultCause.LowBattery => ("Battery low", "Still watching. Change the wearable's battery."),
        FaultCause.Storage => ("The wearable's memory is failing", "Still watching, but events may be missing from the diary."),
        FaultCause.Restarted => ("The wearable restarted after an error", "It is watching again."),
        _ => ("The wearable has a fault", "Assume that it is not watching. Restart it."),
    };
}
