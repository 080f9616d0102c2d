using EdgeWave.Core;
using EdgeWave.Core.Head;

var detector = new SeizureDetector(new DetectorSettings(Profile.Wearable, Montage.Wearable()));
var noise = new Random(1);
int[] counts = new int[8];
int reported = 0;
for (int frame = 0; frame < 90 * Sampling.FramesPerSecond; frame++)
{
    // Synthetic: noise, and from 60 s a 5 Hz rhythm on the left temporal chain. A board passes Ads1299Driver.Counts instead.
    double seconds = (double)frame / Sampling.FramesPerSecond;
    for (int channel = 0; channel < counts.Length; channel++)
    {
        double microvolts = noise.Next(-40, 41) + (seconds > 60 && channel < 3 ? 120 * Math.Sin(Math.Tau * 5 * seconds) : 0);
        counts[channel] = (int)(microvolts * Sampling.CountsPerMillivolt / 1000);
    }

    detector.Push(counts, leadOffChannels: 0, SeizureDetector.FrameAllowance);
    if (detector.Seizure.Number > reported && detector.Seizure.Origin != Regions.None)
    {
        reported = detector.Seizure.Number;
        Console.WriteLine($"Seizure from {detector.Seizure.OnsetSecond} s, {detector.Seizure.Origin}; alarm at {detector.Seconds} s");
    }
}
