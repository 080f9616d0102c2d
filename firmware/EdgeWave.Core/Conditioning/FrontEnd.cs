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
        private readonly MainsProbe _mains;
        private readonly int[][] _frames;
        private readonly int _channelCount;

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
            _mains = new MainsProbe(_frames);
            Muscle = new MuscleMeter(_frames);
        }

        /// <summary>Takes one frame and returns about how many instructions that took. <see cref="Seconds"/> tells when the window moved.</summary>
        public int Push(int[] counts, int leadOffChannels)
        {
            FullRate?.Push(counts);
            _leadOff |= leadOffChannels;
            Array.Copy(counts, 0, _frames[_slot], 0, _channelCount);
            if (++_slot == Decimator.Taps)
            {
                return Emit();
            }

            if (_slot < Decimator.Taps - 1)
            {
                return _position == SecondEnd ? CloseSecond() : 40;
            }

            // The frame before a sample is due has time to spare, and ten frames in a row.
            int spent = _nextProbed < _channelCount && _samplesToRefill == 0 ? _mains.Look(_nextProbed++) : 60;
            if (--_samplesToMuscle > 0)
            {
                return spent;
            }

            _samplesToMuscle = SamplesPerMuscleLook;
            Muscle.Look();
            return spent + 70 + (60 * _channelCount);
        }

        /// <summary>Accounts for frames lost before the next one, in bounded time however many. Returns about how many instructions that took.</summary>
        public int Skip(int frames)
        {
            _lostFrames += frames < Sampling.FramesPerSecond ? frames : Sampling.FramesPerSecond;

            // A gap breaks the mains' wave, which would then pass for muscle.
            _samplesToMuscle = SamplesToRefill + 1;
            if (frames <= BridgedFrames && Seconds > 0)
            {
                int spent = 0;
                for (; frames > 0; frames--)
                {
                    spent += Push(_frames[_slot - 1], 0);
                }

                return spent;
            }

            return LeaveGap(frames);
        }

        private int LeaveGap(int frames)
        {
            FullRate?.Skip(frames);
            _samplesToRefill = SamplesToRefill;
            int inSecond = ((_position - WindowSamples) * Sampling.Decimation) + _slot - FirstNewFrame - 1 + (frames % Sampling.FramesPerSecond);
            int seconds = (frames / Sampling.FramesPerSecond) + (inSecond / Sampling.FramesPerSecond);
            int spent = 100;
            if (seconds > 0)
            {
                spent += CloseSecond();
                Seconds += seconds - 1;
            }

            inSecond = (inSecond % Sampling.FramesPerSecond) + 1;
            _position = WindowSamples + (inSecond / Sampling.Decimation);
            _slot = FirstNewFrame + (inSecond % Sampling.Decimation);
            return spent;
        }

        private int Emit()
        {
            if (_samplesToRefill > 0)
            {
                _samplesToRefill--;
            }
            else
            {
                _decimator.Emit(_position);
            }

            _decimator.Advance();
            _slot = FirstNewFrame;
            if (++_position == HalfSecondEnd)
            {
                Array.Copy(_decimator.LineLength, 0, HalfSecondLineLengths, HalfSecondsKept * _channelCount, _channelCount);
            }

            return 200 + (125 * _channelCount);
        }

        private int CloseSecond()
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
            return 240 + (100 * count);
        }
    }
}
