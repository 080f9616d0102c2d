using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Power;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Profiles
{
    /// <summary>The stages of Mansouri 2019, which each profile sets up and orders in its own way.</summary>
    internal abstract class Analysis
    {
        public readonly Evidence Evidence = new Evidence();
        public readonly Verdict Verdict = new Verdict();
        public readonly Spectrum Spectrum;
        public readonly BandPower BandPower;
        public readonly AdaptiveThreshold Threshold;
        public readonly CrossPower Cross;
        public readonly DistanceNetwork Distance;
        public readonly CorrelationNetwork Correlation;
        public readonly OriginSearch Origin;

        public bool RunsNetworks = true;

        /// <summary>False on a board so slow that it has shed a stage, and beside a personal model.</summary>
        public bool HasTimeToSpare = true;

        protected Analysis(DetectorSettings settings, Spectrum spectrum, int thresholdPercent, int edgePercentOfSquare)
        {
            Montage montage = settings.Montage;
            Spectrum = spectrum;
            BandPower = new BandPower(spectrum);
            Threshold = new AdaptiveThreshold(thresholdPercent);
            Cross = new CrossPower(spectrum, NetworkBand.For(settings));
            Distance = new DistanceNetwork(Cross, montage, edgePercentOfSquare);
            Correlation = new CorrelationNetwork(montage.Count);
            Origin = new OriginSearch(Correlation, montage);
        }

        /// <summary>The stage that follows <paramref name="done"/> in a second's analysis; null stands for its start and its end.</summary>
        public abstract Stage Analyse(Stage done);

        /// <summary>Sets <see cref="Verdict"/> from the second just analysed.</summary>
        public abstract void Conclude(bool isDischarging);

        /// <summary>Like <see cref="Analyse"/>, for what may wait until after the decision, such as the kind and origin of a new seizure, if there is one.</summary>
        public abstract Stage FollowUp(Stage done, SeizureEvent newSeizure);

        protected void NoteThreshold()
        {
            Evidence.HasBandPower = Threshold.IsReady;
            Evidence.PbiQ16 = Threshold.PbiQ16;
            Evidence.ThresholdQ16 = Threshold.ThresholdQ16;
            Evidence.ConnectionPercent = Threshold.IsCandidate && RunsNetworks ? Evidence.ConnectionPercent : 0;
        }

        protected void Place(SeizureEvent seizure, SeizureKind kind, int channels)
        {
            seizure.Kind = kind;
            seizure.Origin = Origin.Origin;
            seizure.OriginX = Origin.X;
            seizure.OriginY = Origin.Y;
            seizure.Channels = channels;
        }
    }
}
