using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Profiles;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core
{
    /// <summary>Frames in, seizures out. Allocates only when it is built or given a model.</summary>
    public sealed class SeizureDetector
    {
        /// <summary>The units of work a frame that keep the wearable profile up to date with every stage on.</summary>
        public const int FrameAllowance = 1700;

        /// <summary>Changes whenever anything else here may have, at least once a second: the one field to poll.</summary>
        public int Revision;

        // The paper profile is for a desktop, and takes what 32 channels need whenever it is allowed anything.
        private const int PaperAllowance = 256 * FrameAllowance;

        private const int MostOriginAttempts = 3;

        // This many seconds in a row without a decision are a fault.
        private const int OverrunSeconds = 3;

        private readonly FrontEnd _frontEnd;
        private readonly Derivation _derivation;
        private readonly DecisionStage _decision;
        private readonly Scheduler _scheduler;
        private readonly bool _isPaper;
        private ModelLoader _loader;
        private int _second;
        private int _originAttempts;
        private bool _isDecisionPutOff;

        public SeizureDetector(DetectorSettings settings)
        {
            settings.Check();
            int channelCount = settings.Montage.Count;
            _isPaper = settings.Profile == Profile.Paper;
            _frontEnd = new FrontEnd(channelCount, _isPaper ? new FullRateFilter(channelCount, settings.MainsHz) : null);
            _derivation = settings.Wiring == Wiring.Referential ? new Derivation(settings.Montage, _frontEnd) : null;
            Analysis = _isPaper ? new PaperAnalysis(settings, _frontEnd) : (Analysis)new WearableAnalysis(settings, _frontEnd);
            _decision = Analysis.Decision;
            _scheduler = new Scheduler(Analysis.BuildPipeline());
        }

        public DetectorSettings Settings => Analysis.Settings;

        /// <summary>The detector's clock: seconds of frames, lost ones included.</summary>
        public int Seconds => _frontEnd.Seconds;

        /// <summary>Seconds of good signal before the detector is armed.</summary>
        public int WarmUpSeconds => _isPaper ? PaperAnalysis.WarmUpSeconds : WearableAnalysis.WarmUpSeconds;

        public DetectorLevel Level => _decision.UndecidedSeconds >= OverrunSeconds ? DetectorLevel.Overrun : _decision.Level;

        /// <summary>Its score is near the threshold, and it takes all the time that it is allowed. Other work should wait.</summary>
        public bool IsInDoubt => Analysis.Verdict.IsInDoubt;

        /// <summary>The latest event that raised the alarm.</summary>
        public SeizureEvent Seizure => _decision.Tracker.Seizure;

        /// <summary>The latest event that was too brief or doubtful for the alarm.</summary>
        /// <remarks>It stands once it is over. One that turns out to be part of a seizure or a discharge ends with the reason <see cref="AlarmReason.None"/>.</remarks>
        public SeizureEvent PossibleSeizure => _decision.PossibleTracker.Seizure;

        /// <summary>The latest spike-and-wave discharge, however short. A long one is a <see cref="Seizure"/> too.</summary>
        public SeizureEvent Discharge => Analysis.SpikeWave.Discharge;

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent => (Shed & OptionalStages.Codebook) == 0 ? Analysis.Codebooks.PreictalPercent : -1;

        public Evidence Trace => Analysis.Evidence;

        public SignalQuality Quality => _frontEnd.Quality;

        /// <summary>The filtered 50 Hz signal up to <see cref="Seconds"/>.</summary>
        public SlidingWindow Signal => _frontEnd.Window;

        public OptionalStages Shed
        {
            get => Analysis.Shed;
            set => Analysis.Shed = value;
        }

        /// <summary>How many seconds were decided without an optional stage that had not finished in time.</summary>
        public int SecondsCutShort { get; private set; }

        /// <summary>The file given to <see cref="BeginLoadingModel"/> is not yet in use or refused.</summary>
        public bool IsLoadingModel => _loader != null;

        /// <summary>Why that file was refused, once it is no longer loading.</summary>
        public ModelProblem LoadingProblem { get; private set; }

        internal Analysis Analysis { get; }

        internal FrontEnd FrontEnd => _frontEnd;

        internal Scheduler Scheduler => _scheduler;

        /// <summary>The mean size, in counts, of what <see cref="Signal"/> lacks of its last second: a channel's activity above 25 Hz.</summary>
        public int MuscleLevel(int channel) => _frontEnd.Muscle.LevelOf(channel);

        /// <summary>The edge between two channels in the correlation network of the latest seizure's start; 0 when there is none.</summary>
        public int ClosenessPercent(int first, int second) =>
            first == second ? 0 : 100 * Analysis.Correlation.Closeness[first > second ? first : second][first > second ? second : first] / CorrelationNetwork.One;

        /// <summary>Takes a model file. A refused one changes nothing.</summary>
        public ModelProblem LoadModel(byte[] file)
        {
            BeginLoadingModel(file);
            FinishLoadingModel();
            return LoadingProblem;
        }

        /// <summary>As <see cref="LoadModel"/>, but in the time that later calls of <see cref="Push"/> have to spare, so that no frame is lost.</summary>
        public void BeginLoadingModel(byte[] file)
        {
            _loader = new ModelLoader(file, Analysis.ReaderOf) { WhenDone = ForgetLoader };
            _loader.Begin();
            _scheduler.RunInSpareTime(_loader);
        }

        /// <summary>Does at once what is left of <see cref="BeginLoadingModel"/>.</summary>
        public void FinishLoadingModel()
        {
            _scheduler.RunInSpareTime(null);
            while (_loader != null)
            {
                _loader.Step();
            }
        }

        /// <summary>Takes new settings with no new warm-up. False, and no change, unless both are for the wearable profile, the same montage object, wiring and bandwidth.</summary>
        public bool TryAdjust(DetectorSettings settings)
        {
            if (_isPaper || settings.Profile != Profile.Wearable || settings.Montage != Settings.Montage || settings.Wiring != Settings.Wiring
                || settings.BandwidthHz != Settings.BandwidthHz)
            {
                return false;
            }

            settings.Check();
            ((WearableAnalysis)Analysis).Adjust(settings);
            return true;
        }

        /// <summary>Takes one frame, then analyses until about <paramref name="allowance"/> units of work are done in all.</summary>
        /// <param name="counts">A 24-bit sample per input: a channel, or in the referential wiring one of <see cref="ReferentialInputs"/>.</param>
        /// <param name="leadOffChannels">A bit per input with an electrode off.</param>
        /// <param name="allowance">Usually <see cref="FrameAllowance"/>; 0 leaves the frame to other work. A unit is about one IL instruction.</param>
        public void Push(int[] counts, int leadOffChannels, int allowance)
        {
            int spent = _derivation == null ? StepCosts.OfFrame[(int)_frontEnd.Push(counts, leadOffChannels)]
                : StepCosts.OfFrame[(int)_derivation.Push(counts, leadOffChannels)] + StepCosts.Derivation;
            if (_second != _frontEnd.Seconds)
            {
                // A frame that was left to other work has no room for a late decision too, so that waits for the next.
                _isDecisionPutOff = allowance <= 0 && !_isDecisionPutOff && _scheduler.CanDecide && !_scheduler.HasDecided;
                spent += _isDecisionPutOff ? 0 : BeginSecond();
            }

            if (_scheduler.IsBusy && allowance > 0)
            {
                _scheduler.Spend(_isPaper ? PaperAllowance : allowance - spent);
                Revision = Analysis.Revision;
            }
        }

        /// <summary>Accounts for frames that were lost before the next one, in bounded time however many.</summary>
        public void Skip(int lostFrames)
        {
            if (lostFrames > 0)
            {
                _frontEnd.Skip(lostFrames);
            }
        }

        // The loader holds the file, which would otherwise stay in memory.
        private void ForgetLoader()
        {
            LoadingProblem = _loader.Problem;
            _loader = null;
        }

        // Settles the last second if its time has run out, and returns what that cost.
        private int BeginSecond()
        {
            bool isCutShort = _scheduler.CanDecide && !_scheduler.HasDecided;
            Analysis.WasOverrun = !_scheduler.CanDecide;
            if (isCutShort)
            {
                _decision.RunToEnd();
                SecondsCutShort++;
            }
            else if (!_scheduler.CanDecide && _decision.UndecidedSeconds < OverrunSeconds)
            {
                _decision.UndecidedSeconds++;
            }
            else if (_scheduler.HasDecided && _decision.WantsOrigin)
            {
                // The origin lies at a seizure's start, so the first estimate stands when its networks do not finish soon.
                _decision.WantsOrigin = ++_originAttempts < MostOriginAttempts;
            }

            _originAttempts = _decision.WantsOrigin ? _originAttempts : 0;
            _second = Analysis.Second = _frontEnd.Seconds;
            _scheduler.BeginSecond();
            Revision = ++Analysis.Revision;
            return isCutShort ? StepCosts.Of(_decision) : StepCosts.Handover;
        }
    }
}
