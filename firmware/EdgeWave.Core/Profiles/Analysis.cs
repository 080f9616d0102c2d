using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Power;
using EdgeWave.Core.Spectra;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Core.Profiles
{
    /// <summary>The stages that both profiles have. Each adds its own, and orders them all in its <see cref="Pipeline"/>.</summary>
    internal abstract class Analysis
    {
        public readonly Evidence Evidence = new Evidence();
        public readonly Verdict Verdict = new Verdict();
        public readonly SpikeWaveStage SpikeWave;
        public readonly CodebookStage Codebooks;
        public readonly DecisionStage Decision;
        public DetectorSettings Settings;
        public CorrelationNetwork Correlation;
        public OptionalStages Shed;

        /// <summary>The second that is being analysed.</summary>
        public int Second;

        /// <summary>Time ran out in the last second before it could be decided.</summary>
        public bool WasOverrun;

        /// <summary>Moves with each result that a caller can see.</summary>
        public int Revision;

        protected readonly FrontEnd FrontEnd;
        protected readonly Spectrum Spectrum;
        protected readonly BandPower BandPower;
        protected readonly AdaptiveThreshold Threshold;
        protected readonly CrossPower Cross;
        protected readonly DistanceNetwork Distance;
        protected OriginSearch Origin;

        protected Analysis(DetectorSettings settings, FrontEnd frontEnd, Spectrum spectrum, int thresholdPercent, int edgePercentOfSquare)
        {
            Settings = settings;
            FrontEnd = frontEnd;
            Spectrum = spectrum;
            BandPower = new BandPower(spectrum);
            Threshold = new AdaptiveThreshold(thresholdPercent);
            Cross = new CrossPower(spectrum, NetworkBand.For(settings));
            Distance = new DistanceNetwork(Cross, settings.Montage, edgePercentOfSquare);
            SpikeWave = new SpikeWaveStage(settings, frontEnd);
            Codebooks = new CodebookStage(settings, frontEnd);
            Decision = new DecisionStage(this, frontEnd.Quality);
        }

        protected bool RunsNetworks => (Shed & OptionalStages.Networks) == 0;

        protected SeizureEvent Seizure => Decision.Tracker.Seizure;

        public abstract Pipeline BuildPipeline();

        /// <summary>Sets <see cref="Verdict"/> from the second just analysed.</summary>
        public abstract void Conclude(bool isDischarging);

        /// <inheritdoc cref="ReaderSource"/>
        public virtual ModelReader ReaderOf(byte[] file) => ModelFile.KindOf(file) switch
        {
            ModelKind.SpikeWave => SpikeWave.ReaderOf(file),
            ModelKind.Detector => null,
            _ => Codebooks.ReaderOf(file),
        };

        protected bool RunsSpikeWave() => (Shed & OptionalStages.SpikeWave) == 0;

        protected bool RunsCodebooks() => (Shed & OptionalStages.Codebook) == 0 && Codebooks.HasModel;

        protected void NoteConnection() => Evidence.ConnectionPercent = Distance.ConnectionPercent;

        protected void NoteThreshold()
        {
            Evidence.HasBandPower = Threshold.IsReady;
            Evidence.PbiQ16 = Threshold.PbiQ16;
            Evidence.ThresholdQ16 = Threshold.ThresholdQ16;
            Evidence.ConnectionPercent = Threshold.IsCandidate && RunsNetworks ? Evidence.ConnectionPercent : 0;
        }

        protected void Place(SeizureKind kind, int channels)
        {
            SeizureEvent seizure = Seizure;
            seizure.Kind = kind;
            seizure.Origin = Origin.Origin;
            seizure.OriginX = Origin.X;
            seizure.OriginY = Origin.Y;
            seizure.Channels = channels;
            Revision++;
        }

        protected void CloseOrigin() => Decision.WantsOrigin = false;
    }
}
