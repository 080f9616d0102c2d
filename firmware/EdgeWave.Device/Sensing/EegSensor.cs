using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;
using EdgeWave.Core.Quality;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Sensing
{
    /// <summary>The chip and the detector, with the checks that say whether they can be trusted.</summary>
    internal sealed class EegSensor : Sensor
    {
        public readonly ChipSupervisor Chip;
        public readonly Pacer Pacer;
        public SeizureDetector Detector;

        /// <summary>Changes whenever <see cref="Detector"/> is replaced.</summary>
        public int Restarts;

        private readonly LossWatch _losses = new LossWatch();
        private readonly Uptime _time;
        private readonly IDetectorOverride _override;
        private readonly bool _computesRightly;
        private int _revision;
        private int _second;

        public EegSensor(Hardware hardware, Uptime time, IDetectorOverride detectorOverride)
        {
            _time = time;
            _override = detectorOverride;
            _computesRightly = KnownAnswer.Compute() == KnownAnswer.Expected;
            InstructionsPerSecond = SpeedProbe.Measure(hardware.Clock);
            Pacer = new Pacer(InstructionsPerSecond);
            Chip = new ChipSupervisor(hardware.Chip, hardware.Clock, time);
        }

        public override void Restart(DetectorSettings settings)
        {
            // Let go of the old detector first: the heap has no room for two.
            Detector = null;
            Signal = null;
            Restarts++;
            Settings = settings;
            Chip.Use(settings);
            Detector = new SeizureDetector(settings) { Shed = Shed = Pacer.Shed };
            LoadedModels = 0;
            foreach (byte[] file in _override?.Models ?? new byte[0][])
            {
                LoadModel(file);
            }

            Level = DetectorLevel.WarmingUp;
            Signal = Detector.Signal.Channels;
            SignalEnd = Detector.Signal.Length;
            SignalSecond = Contact = LeadOffInputs = 0;
            _revision = Detector.Revision;
            Fault = Diagnose();
            Seizure.ForgetSource();
            Possible.ForgetSource();
            Discharge.ForgetSource();
        }

        public override int MuscleLevel(int channel) => Detector.MuscleLevel(channel);

        public override bool TryAdjust(DetectorSettings settings)
        {
            bool isAdjusted = Detector.TryAdjust(settings);
            Settings = Detector.Settings;
            return isAdjusted;
        }

        public override ModelProblem LoadModel(byte[] file) => NoteLoaded(file, Detector.LoadModel(file));

        public override void BeginLoadingModel(byte[] file) => Detector.BeginLoadingModel(file);

        public override bool HasLoadedModel(byte[] file, out ModelProblem problem)
        {
            // With no frames there is no spare time, and nothing to lose by stopping.
            if (Chip.IsDown || Level == DetectorLevel.Overrun)
            {
                Detector.FinishLoadingModel();
            }

            problem = Detector.IsLoadingModel ? ModelProblem.None : NoteLoaded(file, Detector.LoadingProblem);
            return !Detector.IsLoadingModel;
        }

        public void Skip(int lostFrames)
        {
            LostFrames = LostFrames > int.MaxValue - lostFrames ? int.MaxValue : LostFrames + lostFrames;
            Detector.Skip(lostFrames);
        }

        public override bool Refresh()
        {
            // With the chip down nothing is pushed, so only the detector's clock moves.
            if (_revision != Detector.Revision || (Chip.IsDown && SignalSecond != Detector.Seconds))
            {
                FollowDetector();
            }
            else if (_second != _time.Seconds)
            {
                _second = _time.Seconds;
                Chip.Check();
                Pacer.Observe(Level == DetectorLevel.Overrun);
                _losses.Observe(LostFrames);
                Detector.Shed = Shed = Pacer.Shed;
            }
            else if (!Chip.IsDown)
            {
                return false;
            }

            Fault = Diagnose();
            return true;
        }

        private ModelProblem NoteLoaded(byte[] file, ModelProblem problem)
        {
            LoadedModels |= problem == ModelProblem.None ? BitOf(ModelFile.KindOf(file)) : 0;
            return problem;
        }

        private void FollowDetector()
        {
            SeizureDetector detector = Detector;
            int second = detector.Seconds;
            _revision = detector.Revision;
            Level = detector.Level;
            IsInDoubt = detector.IsInDoubt;
            Seizure.Follow(detector.Seizure, _time.Seconds - second);
            Discharge.Follow(detector.Discharge, _time.Seconds - second);
            if (detector.PossibleSeizure.Number > 0)
            {
                Possible.Follow(detector.PossibleSeizure, _time.Seconds - second);
                Possible.IsWithdrawn = detector.PossibleSeizure.Reason == AlarmReason.None;
            }

            if (second != SignalSecond)
            {
                SignalSecond = second;
                PreictalPercent = detector.PreictalPercent;
                Contact = ContactOf(detector.Quality);
                LeadOffInputs = Contact == 0 ? 0 : Chip.LeadOffInputs;
            }
        }

        private int ContactOf(SignalQuality quality)
        {
            int contact = 0, poor = quality.PoorContactChannels;
            if (quality.GoodCount < Signal.Length || poor != 0)
            {
                for (int channel = WearerSettings.ChannelsOf(Settings.Montage) - 1; channel >= 0; channel--)
                {
                    contact = (contact << 4) | ((poor & (1 << channel)) != 0 ? StatusReport.PoorContact : (int)quality.Of(channel));
                }
            }

            return contact;
        }

        private FaultCause Diagnose()
        {
            if (!_computesRightly)
            {
                return FaultCause.KnownAnswer;
            }

            FaultCause chipFault = Chip.Fault();
            if (chipFault != FaultCause.None)
            {
                return chipFault;
            }

            if (InstructionsPerSecond < Pacer.LeastSpeed)
            {
                return FaultCause.TooSlow;
            }

            if (Level != DetectorLevel.Blind)
            {
                return Level == DetectorLevel.Overrun ? FaultCause.TooSlow : _losses.IsSteady ? FaultCause.DroppedFrames : FaultCause.None;
            }

            // The detector stays blind a little longer than the cause lasts, and the frames that a chip's restart cost are no new fault.
            var cause = (FaultCause)Detector.Quality.Cause;
            bool isAftermath = cause == FaultCause.None || (cause == FaultCause.DroppedFrames && Fault == FaultCause.Chip);
            return !isAftermath ? cause : Fault != FaultCause.None ? Fault : FaultCause.DroppedFrames;
        }
    }
}
