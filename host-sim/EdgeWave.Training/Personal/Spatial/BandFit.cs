namespace EdgeWave.Training.Personal.Spatial;

/// <summary>A band's two CSP filters, and how they do on the windows that they were fitted to.</summary>
internal sealed record BandFit(Band Band, Biquad[] BandPass, SpatialFilter ForTarget, SpatialFilter ForBackground)
{
    /// <summary>The area under the precision-recall curve of the better filter's energy, to three places.</summary>
    public double AveragePrecision { get; init; }

    /// <summary>The target's power over the background's, through the target's filter.</summary>
    public double PowerRatio { get; init; }

    /// <summary>A clear seizure is told apart perfectly in several bands, so ties need breaking.</summary>
    public static IEnumerable<BandFit> BestFirst(IEnumerable<BandFit> bands) => bands.OrderByDescending(band => (band.AveragePrecision, band.PowerRatio));
}
