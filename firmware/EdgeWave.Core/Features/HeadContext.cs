using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Head;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core.Features
{
    /// <summary>Sets each channel against its mirror, and sums up the head: the mean of the features that the model asks for, and the paper's PBI and network.</summary>
    internal sealed class HeadContext : Stage
    {
        public readonly int[] Inputs = new int[Feature.Count];

        private const int ChannelsPerStep = 4;
        private const int MeansPerStep = 5;

        private readonly ChannelFeatures _features;
        private readonly ClassifierModel _model;
        private readonly ContactWatch _contact;
        private readonly byte[] _mirrors;
        private readonly int[][] _good;
        private int _goodCount;
        private int _sizes;
        private int _meanSize;
        private int _channel;
        private int _input;

        public HeadContext(ChannelFeatures features, ClassifierModel model, ContactWatch contact, Montage montage)
        {
            _features = features;
            _model = model;
            _contact = contact;
            _mirrors = ChannelPlaces.Mirrors(montage);
            _good = new int[montage.Count][];
        }

        /// <summary>Takes the latest epoch's result. One that was no candidate gives zeros, as does having none yet.</summary>
        public void TakeEpoch(int pbi, int threshold, int connectionPercent)
        {
            Inputs[Feature.PbiExcess] = pbi > threshold ? IntegerMath.Clamp(8 + ((IntegerMath.Log2(pbi) - IntegerMath.Log2(threshold)) >> 5), 64) : 0;
            Inputs[Feature.Connection] = connectionPercent / 2;
        }

        public override void Begin()
        {
            _meanSize = _goodCount == 0 ? 0 : _sizes / _goodCount;
            _channel = _goodCount = _sizes = 0;
            _input = _model.OwnInputs;
        }

        public override bool Step()
        {
            if (_channel < _mirrors.Length)
            {
                do
                {
                    Compare(_channel);
                }
                while (++_channel % ChannelsPerStep != 0 && _channel < _mirrors.Length);

                return true;
            }

            int first = _input, end = first + MeansPerStep < _model.Inputs ? first + MeansPerStep : _model.Inputs;
            for (int input = first; input < end; input++)
            {
                Average(_model.Features[input]);
            }

            _input = end;
            return end < _model.Inputs;
        }

        private void Compare(int channel)
        {
            int channels = _features.Channels, mirror = _mirrors[channel];
            if ((channels & (1 << channel)) == 0)
            {
                return;
            }

            int[] own = _good[_goodCount++] = _features.Inputs[channel], other = (channels & (1 << mirror)) == 0 ? own : _features.Inputs[mirror];
            int asymmetry = IntegerMath.Clamp(own[Feature.LevelRise] - other[Feature.LevelRise], Feature.Limit);
            own[Feature.Asymmetry] = asymmetry;
            own[Feature.Lopsidedness] = asymmetry < 0 ? -asymmetry : asymmetry;
            int lead = IntegerMath.Clamp(own[Feature.SlowLineLengthRise] - other[Feature.SlowLineLengthRise], Feature.Limit);
            own[Feature.LineLengthLopsidedness] = lead < 0 ? -lead : lead;
            _sizes += own[Feature.Size];
            _contact.Observe(channel, own[Feature.Size], other[Feature.Size], _meanSize);
        }

        private void Average(int feature)
        {
            if (feature == Feature.PbiExcess || feature == Feature.Connection)
            {
                return;
            }

            int[][] good = _good;
            int sum = 0;
            for (int i = _goodCount - 1; i >= 0; i--)
            {
                sum += good[i][feature];
            }

            Inputs[feature] = sum / _goodCount;
        }
    }
}
