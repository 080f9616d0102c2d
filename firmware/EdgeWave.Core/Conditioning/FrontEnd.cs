using System;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>Turns frames into a clean 50 Hz window that moves on once a second, with each channel's quality.</summary>
    internal sealed class FrontEnd
    {
        /// <summary>2.56 s.</summary>
        public const int WindowSamples = 128;

        public readonly SlidingWindow Window;
        public readonly SignalQuality Quality;

        /// <summary>Per channel, the sum of absolute steps over the window's last second.</summary>
        public readonly int[] LineLength;

        /// <summary>The time of the window's end: whole seconds of frames, lost ones included. Lasts 68 years.</summary>
        public int Seconds;

        private const int FirstNewFrame = Decimator.Taps - Sampling.Decimation;

        private readonly Decimator _decimator;
        private readonly int[][] _frames;
        private readonly int _channelCount;
        private int _slot = FirstNewFrame;
        private int _position = WindowSamples;
        private int _leadOff;
        private bool _primed;

        public FrontEnd(int channelCount)
        {
            _channelCount = channelCount;
            Window = new SlidingWindow(channelCount, WindowSamples, Sampling.SlowSamplesPerSecond);
            Quality = new SignalQuality(channelCount);
            LineLength = new int[channelCount];
            _decimator = new Decimator(Window);
            _frames = _decimator.Frames;
        }

        /// <summary>Takes one frame and returns about how many instructions that took. <see cref="Seconds"/> tells when the window moved.</summary>
        public int Push(int[] counts, int leadOffChannels)
        {
            if (!_primed)
            {
                _primed = true;
                for (int tap = 0; tap < Decimator.Taps; tap++)
                {
                    Array.Copy(counts, 0, _frames[tap], 0, _channelCount);
                }

                for (int channel = 0; channel < _channelCount; channel++)
                {
                    _decimator.Settle(channel, counts[channel]);
                }
            }

            _leadOff |= leadOffChannels;
            Array.Copy(counts, 0, _frames[_slot], 0, _channelCount);
            if (++_slot < Decimator.Taps)
            {
                return 40;
            }

            _slot = FirstNewFrame;
            _decimator.Emit(_position);
            if (++_position == WindowSamples + Sampling.SlowSamplesPerSecond)
            {
                _position = WindowSamples;
                Window.Slide();
                Array.Copy(_decimator.LineLength, 0, LineLength, 0, _channelCount);
                Array.Clear(_decimator.LineLength, 0, _channelCount);
                Quality.Judge(false, _leadOff, _decimator.SaturatedChannels, 0, LineLength);
                _leadOff = _decimator.SaturatedChannels = 0;
                Seconds++;
            }

            return 1200;
        }
    }
}
