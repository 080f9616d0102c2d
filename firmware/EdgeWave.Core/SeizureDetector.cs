using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Profiles;
using EdgeWave.Core.Quality;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Core
{
    /// <summary>Frames in, seizures out. Allocates only when it is built or given a model.</summary>
    public sealed class SeizureDetector
    {
        /// <summary>The instructions a frame that keep the wearable profile up to date with every stage on.</summary>
        public const int FrameAllowance = 1700;

        /// <summary>Changes whenever anything else here may have, at least once a second: the one field to poll.</summary>
        public int Revision;

        // The paper profile is for a desktop, and takes what 32 channels need whenever it is allowed anything.
        private const int PaperAllowance = 256 * FrameAllowance;

        // A step is begun only with this much left, which bounds how far it can overshoot the allowance.
        private const int LeastForAStep = 400;

        private const int StepOverheadInstructions = 25;
        private const int HandoverInstructions = 150;
        private const int DecisionInstructions = 650;
        private const int OriginInstructions = 1200;

        private const int MostOriginAttempts = 3;

        // This many seconds in a row without a decision are a fault.
        private const int OverrunSeconds = 3;

        private readonly FrontEnd _frontEnd;
        private readonly SpikeWaveStage _spikeWave;
        private readonly CodebookStage _codebook;
        private readonly AlarmDecision _decision;
        private readonly bool _isPaper;
        private Phase _phase = Phase.Idle;
        private Stage _stage;
        private int _second;
        private int _undecidedSeconds;
        private int _originAttempts;
        private int _spentOnSkip;

        public SeizureDetector(DetectorSettings settings)
        {
            settings.Check();
            Settings = settings;
            int channelCount = settings.Montage.Count;
            _isPaper = settings.Profile == Profile.Paper;
            _frontEnd = new FrontEnd(channelCount, _isPaper ? new FullRateFilter(channelCount, settings.MainsHz) : null);
            Analysis = _isPaper ? new PaperAnalysis(settings, _frontEnd) : (Analysis)new WearableAnalysis(settings, _frontEnd);
            _spikeWave = new SpikeWaveStage(settings, _frontEnd);
            _codebook = new CodebookStage(settings, _frontEnd);
            _decision = new AlarmDecision(settings, Analysis, _frontEnd.Quality, _spikeWave.Discharge, _codebook);
        }

        /// <summary>A second's work, in order.</summary>
        private enum Phase
        {
            Analyse,
            SpikeWave,
            Codebook,
            Decide,
            FollowUp,
            Idle,
        }

        public DetectorSettings Settings { get; }

        /// <summary>The detector's clock: seconds of frames, lost ones included.</summary>
        public int Seconds => _frontEnd.Seconds;

        /// <summary>Seconds of good signal before the detector is armed.</summary>
        public int WarmUpSeconds => _isPaper ? PaperAnalysis.WarmUpSeconds : WearableAnalysis.WarmUpSeconds;

        public DetectorLevel Level => _undecidedSeconds >= OverrunSeconds ? DetectorLevel.Overrun : _decision.Level;

        /// <summary>The latest event that raised the alarm.</summary>
        public SeizureEvent Seizure => _decision.Tracker.Seizure;

        /// <summary>The latest event that was too brief or doubtful for the alarm.</summary>
        /// <remarks>It stands once it is over. One that turns out to be part of a seizure or a discharge ends with the reason <see cref="AlarmReason.None"/>.</remarks>
        public SeizureEvent PossibleSeizure => _decision.PossibleTracker.Seizure;

        /// <summary>The latest spike-and-wave discharge, however short. A long one is a <see cref="Seizure"/> too.</summary>
        public SeizureEvent Discharge => _spikeWave.Discharge;

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent => (Shed & OptionalStages.Codebook) == 0 ? _codebook.PreictalPercent : -1;

        public Evidence Trace => Analysis.Evidence;

        public SignalQuality Quality => _frontEnd.Quality;

        /// <summary>The filtered 50 Hz signal up to <see cref="Seconds"/>.</summary>
        public SlidingWindow Signal => _frontEnd.Window;

        public OptionalStages Shed { get; set; }

        internal Analysis Analysis { get; }

        /// <summary>The edge between two channels in the correlation network of the latest seizure's start; 0 when there is none.</summary>
        public int ClosenessPercent(int first, int second) =>
            first == second ? 0 : 100 * Analysis.Correlation.Closeness[first > second ? first : second][first > second ? second : first] / CorrelationNetwork.One;

        /// <summary>Takes a model file. A refused one changes nothing.</summary>
        public ModelProblem LoadModel(byte[] file)
        {
            ModelProblem problem = ModelFile.Check(file);
            if (problem != ModelProblem.None)
            {
                return problem;
            }

            switch (ModelFile.KindOf(file))
            {
                case ModelKind.SpikeWave:
                    return _spikeWave.Load(file);
                case ModelKind.Detector:
                    return Analysis is WearableAnalysis wearable ? wearable.Load(file) : ModelProblem.UnknownKind;
                default:
                    return _codebook.Load(file);
            }
        }

        /// <summary>Takes one frame, then analyses until about <paramref name="allowance"/> instructions are spent in all.</summary>
        /// <param name="counts">A 24-bit sample per channel.</param>
        /// <param name="leadOffChannels">A bit per channel with an electrode off.</param>
        /// <param name="allowance">Usually <see cref="FrameAllowance"/>; 0 leaves the frame to other work.</param>
        public void Push(int[] counts, int leadOffChannels, int allowance)
        {
            int whole = _isPaper && allowance > 0 ? PaperAllowance : allowance;
            allowance = whole - _frontEnd.Push(counts, leadOffChannels) - _spentOnSkip;
            _spentOnSkip = 0;
            if (_second != _frontEnd.Seconds)
            {
                allowance -= BeginSecond();
            }

            while (allowance >= LeastForAStep && _phase != Phase.Idle)
            {
                Stage stage = _stage;
                int spent = 0;
                if (stage != null)
                {
                    stage.Allowance = allowance;
                    spent = stage.Step();
                }
                else if (_phase == Phase.FollowUp && _decision.WantsOrigin && whole - allowance > LeastForAStep)
                {
                    // The first estimate of the origin is not sliced, so it waits for a frame of its own.
                    return;
                }

                allowance -= spent == 0 ? HandOver() : spent + StepOverheadInstructions;
            }
        }

        /// <summary>Accounts for frames that were lost before the next one, in bounded time however many.</summary>
        public void Skip(int lostFrames)
        {
            if (lostFrames > 0)
            {
                _spentOnSkip = _frontEnd.Skip(lostFrames);
            }
        }

        private int BeginSecond()
        {
            // When time ran out in an optional stage, the second is decided without it.
            bool isLate = _phase > Phase.Analyse && _phase <= Phase.Decide;
            if (isLate)
            {
                Decide();
            }
            else if (_phase == Phase.Analyse && _undecidedSeconds < OverrunSeconds)
            {
                _undecidedSeconds++;
            }
            else if (_phase == Phase.FollowUp && _stage != null && _decision.WantsOrigin)
            {
                // The origin lies at a seizure's start, so the first estimate stands when its networks do not finish soon.
                _decision.WantsOrigin = ++_originAttempts < MostOriginAttempts;
            }

            _originAttempts = _decision.WantsOrigin ? _originAttempts : 0;
            _second = _frontEnd.Seconds;
            Analysis.RunsNetworks = (Shed & OptionalStages.Networks) == 0;

            // A second has no room for both every channel and a personal model, which must not go deaf just when there is doubt.
            Analysis.HasTimeToSpare = Shed == OptionalStages.None && !_codebook.HasPersonalModel;
            _phase = Phase.Analyse;
            _stage = null;
            Revision++;
            return isLate ? DecisionInstructions : 60;
        }

        /// <summary>Goes from the stage that is done, or from the start of a phase, to the next stage.</summary>
        private int HandOver()
        {
            Stage done = _stage, next = null;
            int spent = HandoverInstructions;
            switch (_phase)
            {
                case Phase.Analyse:
                    next = Analysis.Analyse(done);
                    break;
                case Phase.SpikeWave:
                    next = done == null && (Shed & OptionalStages.SpikeWave) == 0 ? _spikeWave : null;
                    break;
                case Phase.Codebook:
                    next = done == null && (Shed & OptionalStages.Codebook) == 0 ? _codebook : null;
                    break;
                case Phase.Decide:
                    Decide();
                    spent = DecisionInstructions;
                    break;
                default:
                    next = Analysis.FollowUp(done, _decision.WantsOrigin ? Seizure : null);
                    if (_decision.WantsOrigin && (done == null || next == null))
                    {
                        _decision.WantsOrigin = next != null;
                        spent = OriginInstructions;
                        Revision++;
                    }

                    break;
            }

            _stage = next;
            if (next == null)
            {
                _phase++;
            }
            else
            {
                next.Begin();
            }

            return spent;
        }

        private void Decide()
        {
            _decision.Decide(_second, Shed);
            _undecidedSeconds = 0;
            Revision++;
        }
    }
}
