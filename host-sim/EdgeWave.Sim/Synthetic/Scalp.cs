using EdgeWave.Core.Head;

namespace EdgeWave.Sim.Synthetic;

/// <summary>Tells how much of a source each channel of a montage sees. Places are in the coordinates of <see cref="Electrodes"/>.</summary>
internal sealed class Scalp
{
    private const int TenTwentyElectrodes = 19;

    // A montage that is far from a source must not have it blown up to full size.
    private const double FaintestView = 0.25;

    private readonly int[] _positive;
    private readonly int[] _negative;

    public Scalp(Montage montage, Random chance)
    {
        IEnumerable<int> channels = Enumerable.Range(0, montage.Count);
        _positive = [.. channels.Select(c => montage.Positive(c) == Electrodes.None ? chance.Next(TenTwentyElectrodes) : montage.Positive(c))];
        _negative = [.. channels.Select(montage.Negative)];
        Sites = [.. _positive.Union(_negative).Where(electrode => electrode != Electrodes.None)];
    }

    /// <summary>The electrodes in use.</summary>
    public int[] Sites { get; }

    /// <summary>A bell-shaped field, scaled so that the channel which sees it best gets <paramref name="microvolts"/>.</summary>
    public double[] Around(double x, double y, double radius, double microvolts)
    {
        double[] field = Bell(x, y, radius, 1);
        double scale = microvolts / Math.Max(field.Max(Math.Abs), FaintestView);
        return [.. field.Select(share => share * scale)];
    }

    /// <summary>A field that peaks at one electrode. A radius near 0 leaves it to that electrode alone.</summary>
    public double[] Under(int electrode, double radius, double microvolts) => Bell(Electrodes.X(electrode), Electrodes.Y(electrode), radius, microvolts);

    private double[] Bell(double x, double y, double radius, double peak)
    {
        return [.. _positive.Zip(_negative, (positive, negative) => At(positive) - At(negative))];

        double At(int electrode) => electrode == Electrodes.None
            ? 0
            : peak * Math.Exp(-Math.Pow(double.Hypot(Electrodes.X(electrode) - x, Electrodes.Y(electrode) - y) / radius, 2));
    }
}
