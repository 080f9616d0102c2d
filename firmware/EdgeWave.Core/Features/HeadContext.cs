using System;
using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Features
{
    /// <summary>Sets each channel against its mirror, and sums up the head: the mean channel, and the paper's band power and distance network.</summary>
    internal sealed class HeadContext : Stage
    {
        public readonly int[] Inputs = new int[Feature.InContext];

        private readonly ChannelFeatures _features;
        private readonly byte[] _mirrors;
        private int _channel;

        public HeadContext(ChannelFeatures features, Montage montage)
        {
            _features = features;
            _mirrors = ChannelPlaces.Mirrors(montage);
        }

        /// <summary>Takes the latest epoch's result. One that was no candidate gives zeros, as does having none yet.</summary>
        public HeadContext With(int pbi, int threshold, int connectionPercent)
        {
            Inputs[Feature.BandPowerExcess] = pbi > threshold ? IntegerMath.Clamp(8 + ((IntegerMath.Log2(pbi) - IntegerMath.Log2(threshold)) >> 5), 64) : 0;
            Inputs[Feature.Connection] = connectionPercent / 2;
            return this;
        }

        public override void Begin()
        {
            _channel = 0;
            Array.Clear(Inputs, 0, Feature.PerChannel);
        }

        public override int Step()
        {
            int channel = _channel;
            if (channel > _mirrors.Length)
            {
                return 0;
            }

            _channel++;
            return channel == _mirrors.Length ? Average() : (_features.Channels & (1 << channel)) == 0 ? 30 : Add(channel);
        }

        private int Add(int channel)
        {
            int[] own = _features.Inputs[channel], sums = Inputs;
            int mirror = _mirrors[channel];
            int asymmetry = (_features.Channels & (1 << mirror)) == 0 ? 0
                : IntegerMath.Clamp(own[Feature.LevelRise] - _features.Inputs[mirror][Feature.LevelRise], Feature.Limit);
            own[Feature.Asymmetry] = asymmetry;
            own[Feature.Lopsidedness] = asymmetry < 0 ? -asymmetry : asymmetry;
            for (int i = 0; i < Feature.PerChannel; i++)
            {
                sums[i] += own[i];
            }

            return 440;
        }

        private int Average()
        {
            int[] inputs = Inputs;
            int count = IntegerMath.CountBits(_features.Channels);
            for (int i = 0; i < Feature.PerChannel; i++)
            {
                inputs[i] /= count;
            }

            return 430;
        }
    }
}
