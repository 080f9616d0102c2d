using System;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>Turns frames into a clean 50 Hz window that moves on once a second, with each channel's quality.</summary>
    internal sealed class FrontEnd
    {
        /// <summary>2.56 s.</summary>
        public const int WindowSamples = 128;

        public const int HalfSecondsKept = 5;

        public readonly SlidingWindow Window;
        public readonly SignalQuality Quality;
        public readonly MuscleMeter Muscle;

        /// <summary>The paper profile's epochs; null when there are none.</summary>
        public readonly FullRateFilter FullRate;

        /// <summary>Per channel, the sum of absolute steps over the window's last second.</summary>
        public readonly int[] LineLength;

        /// <summary>The same for each of the window's last five half seconds, oldest first: index half * channels + channel.</summary>
        public readonly int[] HalfSecondLineLengths;

        /// <summary>The time of the window's end: whole seconds of frames, lost ones included. Lasts 68 years.</summary>
        public int Seconds;

        private const int FirstNewFrame = Decimator.Taps - Sampling.Decimation;
        private const int HalfSecondEnd = WindowSamples + (Sampling.SlowSamplesPerSecond / 2);
        private const int SecondEnd = WindowSamples + Sampling.SlowSamplesPerSecond;

        // Up to this many lost frames are bridged with the last one. More would let the mains through, so they leave zeros.
        private const int BridgedFrames = 2;
        private const int LostFramesTolerated = Sampling.FramesPerSecond / 5;

        // After a gap, the filter reaches back into it for this many samples.
        private const int SamplesToRefill = 3;

        private const int SamplesPerMuscleLook = 2;

        private readonly Decimator _decimator;
        private readonly MainsProbe _mains = new MainsProbe();
        private readonly int _channelCount;
        private int[][] _frames;

        // One frame ahead, so that a second's last frame has no sample to emit and can close the second instead.
        private int _slot = FirstNewFrame + 1;
        private int _position = WindowSamples;
        private int _samplesToRefill = SamplesToRefill - 1;
        private int _samplesToMuscle = SamplesToRefill;
        private int _nextProbed;
        private int _leadOff;
        private int _lostFrames;

        public FrontEnd(int channelCount, FullRateFilter fullRate = null)
        {
            _channelCount = channelCount;
            FullRate = fullRate;
            Window = new SlidingWindow(channelCount, WindowSamples, Sampling.SlowSamplesPerSecond);
            Quality = new SignalQuality(channelCount);
            LineLength = new int[channelCount];
            HalfSecondLineLengths = new int[(HalfSecondsKept + 1) * channelCount];
            _decimator = new Decimator(Window);
            _frames = _decimator.Frames;
            Muscle = new MuscleMeter(channelCount);
        }

        /// <summary>Takes one frame, and tells what else that took. <see cref="Seconds"/> tells when the window moved.</summary>
        public FrameWork Push(int[] counts, int leadOffChannels)
        {
            FullRate?.Push(counts);
            if (leadOffChannels != 0)
            {
                _leadOff |= leadOffChannels;
            }

            int slot = _slot;
            Array.Copy(counts, 0, _frames[slot], 0, _channelCount);
            _slot = slot + 1;
            return slot == Decimator.Taps - 1 ? Emit()
                : slot == Decimator.Taps - 2 ? Look()
                : _position == SecondEnd ? CloseSecond()
                : FrameWork.None;
        }

        public void MarkSaturated(int channels) => _decimator.SaturatedChannels |= channels;

        /// <summary>Accounts for frames lost before the next one, in bounded time however many.</summary>
        public void Skip(int frames)
        {
            _lostFrames += frames < Sampling.FramesPerSecond ? frames : Sampling.FramesPerSecond;

            // A gap breaks the mains' wave, which would then pass for muscle.
            _samplesToMuscle = SamplesToRefill + 1;
            if (frames > BridgedFrames || Seconds == 0)
            {
                LeaveGap(frames);
                return;
            }

            for (; frames > 0; frames--)
            {
                Push(_frames[_slot - 1], 0);
            }
        }

        // The frame before a sample is due has time to spare, and ten frames in a row.
        private FrameWork Look()
        {
            FrameWork work = FrameWork.None;
            if (_nextProbed < _channelCount && _samplesToRefill == 0)
            {
                _mains.Look(_frames, _nextProbed++);
                work = FrameWork.Mains;
            }

            if (--_samplesToMuscle > 0)
            {
                return work;
            }

            _samplesToMuscle = SamplesPerMuscleLook;
            Muscle.Look(_frames);
            return work == FrameWork.Mains ? FrameWork.MainsAndMuscle : FrameWork.Muscle;
        }

        private void LeaveGap(int frames)
        {
            FullRate?.Skip(frames);
            _samplesToRefill = SamplesToRefill;
            int inSecond = ((_position - WindowSamples) * Sampling.Decimation) + _slot - FirstNewFrame - 1 + (frames % Sampling.FramesPerSecond);
            int seconds = (frames / Sampling.FramesPerSecond) + (inSecond / Sampling.FramesPerSecond);
            if (seconds > 0)
            {
                CloseSecond();
                Seconds += seconds - 1;
            }

            inSecond = (inSecond % Sampling.FramesPerSecond) + 1;
            _position = WindowSamples + (inSecond / Sampling.Decimation);
            _slot = FirstNewFrame + (inSecond % Sampling.Decimation);
        }

        private FrameWork Emit()
        {
            if (_samplesToRefill > 0)
            {
                _samplesToRefill--;
            }
            else
            {
                _decimator.Emit(_position);
            }

            _frames = _decimator.Advance();
            _slot = FirstNewFrame;
            if (++_position == HalfSecondEnd)
            {
                Array.Copy(_decimator.LineLength, 0, HalfSecondLineLengths, HalfSecondsKept * _channelCount, _channelCount);
            }

            return FrameWork.Sample;
        }

        private FrameWork CloseSecond()
        {
            int count = _channelCount;
            Window.Slide();
            Muscle.CloseSecond();
            int[] halves = HalfSecondLineLengths, lineLength = LineLength;
            Array.Copy(_decimator.LineLength, 0, lineLength, 0, count);
            Array.Clear(_decimator.LineLength, 0, count);
            Array.Copy(halves, 2 * count, halves, 0, (HalfSecondsKept - 1) * count);
            Array.Clear(halves, HalfSecondsKept * count, count);
            for (int channel = 0, last = (HalfSecondsKept - 1) * count; channel < count; channel++)
            {
                halves[last + channel] = lineLength[channel] - halves[last - count + channel];
            }

            int faulty = Quality.Judge(_lostFrames > LostFramesTolerated, _leadOff, _decimator.SaturatedChannels, _mains.HeavyChannels, lineLength);
            if (faulty != 0)
            {
                _decimator.Settle(faulty);
                FullRate?.Settle(faulty);
            }

            _leadOff = _lostFrames = _nextProbed = _decimator.SaturatedChannels = 0;
            _position = WindowSamples;
            Seconds++;
            return FrameWork.Second;
        }
    }
}
