namespace EdgeWave.Sim.Synthetic;

/// <summary>One source of voltage on the scalp.</summary>
/// <param name="Start">Seconds from the start of its pattern.</param>
/// <param name="Length">Seconds.</param>
/// <param name="Field">The microvolts that each channel sees when the shape is 1.</param>
/// <param name="Shape">A function of the seconds since the wave began.</param>
internal sealed record Wave(double Start, double Length, double[] Field, Func<double, double> Shape)
{
    /// <summary>Adds the wave to [channel][frame], whose first frame lies at <paramref name="fromSeconds"/> in the pattern.</summary>
    public void AddTo(float[][] microvolts, double fromSeconds, double rateHz, double gain)
    {
        int first = (int)Math.Clamp(Math.Ceiling((Start - fromSeconds) * rateHz), 0, microvolts[0].Length);
        int end = (int)Math.Clamp(Math.Ceiling((Start + Length - fromSeconds) * rateHz), 0, microvolts[0].Length);
        for (int frame = first; frame < end; frame++)
        {
            double value = gain * Shape(Math.Clamp(fromSeconds + (frame / rateHz) - Start, 0, Length));
            for (int channel = 0; channel < microvolts.Length; channel++)
            {
                microvolts[channel][frame] += (float)(value * Field[channel]);
            }
        }
    }
}
