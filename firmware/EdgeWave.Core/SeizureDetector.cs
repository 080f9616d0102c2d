using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;
using EdgeWave.Core.Quality;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Core
{
    /// <summary>Frames in, seizures out. Allocates only when it is built or given a model.</summary>
    public sealed class SeizureDetector
    {
        /// <summary>The instructions a frame that keep the wearable profile up to date with every stage on.</summary>
        public const int FrameAllowance = 1500;

        /// <summary>Changes whenever anything else here may have, at least once a second: the one field to poll.</summary>
        public int Revision;

        private readonly FrontEnd _frontEnd;
        private readonly SpikeWaveStage _spikeWave;
        private readonly CodebookStage _codebook;
        private readonly Stage[] _stages;
        private int _stage;
        private int _second;

        public SeizureDetector(DetectorSettings settings)
        {
            Settings = settings;
            _frontEnd = new FrontEnd(settings.Montage.Count);
            _spikeWave = new SpikeWaveStage(settings, _frontEnd);
            _codebook = new CodebookStage(settings, _frontEnd);
            _stages = new Stage[] { _spikeWave, _codebook };
            _stage = _stages.Length;
        }

        public DetectorSettings Settings { get; }

        /// <summary>The detector's clock: seconds of frames, lost ones included.</summary>
        public int Seconds => _frontEnd.Seconds;

        /// <summary>Seconds of good signal before the detector is armed.</summary>
        public int WarmUpSeconds => Settings.Profile == Profile.Paper ? 180 : 25;

        public DetectorLevel Level { get; private set; }

        /// <summary>The latest event that raised the alarm.</summary>
        public SeizureEvent Seizure { get; } = new SeizureEvent();

        /// <summary>The latest spike-and-wave discharge, however short. A long one is a <see cref="Seizure"/> too.</summary>
        public SeizureEvent Discharge => _spikeWave.Discharge;

        /// <summary>The experimental preictal score, 0 to 100; -1 when there is none.</summary>
        public int PreictalPercent => _codebook.PreictalPercent;

        public SignalQuality Quality => _frontEnd.Quality;

        /// <summary>The filtered 50 Hz signal up to <see cref="Seconds"/>.</summary>
        public SlidingWindow Signal => _frontEnd.Window;

        public OptionalStages Shed { get; set; }

        /// <summary>Takes a model file. A refused one changes nothing.</summary>
        public ModelProblem LoadModel(byte[] file)
        {
            ModelProblem problem = ModelFile.Check(file);
            if (problem != ModelProblem.None)
            {
                return problem;
            }

            return ModelFile.KindOf(file) == ModelKind.SpikeWave ? _spikeWave.Load(file) : _codebook.Load(file);
        }

        /// <summary>Takes one frame, then analyses until about <paramref name="allowance"/> instructions are spent in all.</summary>
        /// <param name="counts">A 24-bit sample per channel.</param>
        /// <param name="leadOffChannels">A bit per channel with an electrode off.</param>
        /// <param name="allowance">Usually <see cref="FrameAllowance"/>; 0 leaves the frame to other work.</param>
        public void Push(int[] counts, int leadOffChannels, int allowance)
        {
            allowance -= _frontEnd.Push(counts, leadOffChannels);
            if (_second != _frontEnd.Seconds)
            {
                _second = _frontEnd.Seconds;
                Level = !Quality.IsEnough ? DetectorLevel.Blind : _second < WarmUpSeconds ? DetectorLevel.WarmingUp : DetectorLevel.Quiet;
                _stage = 0;
                _stages[0].Begin();
                Revision++;
            }

            while (allowance > 0 && _stage < _stages.Length)
            {
                int spent = _stages[_stage].Step();
                allowance -= spent;
                if (spent == 0 && ++_stage < _stages.Length)
                {
                    _stages[_stage].Begin();
                    Revision++;
                }
            }
        }

        /// <summary>Accounts for frames that were lost before the next one, in bounded time however many.</summary>
        public void Skip(int lostFrames) => _frontEnd.Seconds += lostFrames / Sampling.FramesPerSecond;
    }
}
