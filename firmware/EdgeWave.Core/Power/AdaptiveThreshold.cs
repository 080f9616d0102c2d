using System;

namespace EdgeWave.Core.Power
{
    /// <summary>Normalises each epoch's power to the PBI, and holds that against its adaptive threshold (Mansouri 2019, equations 3 and 4).</summary>
    /// <remarks>In: a power under 2^62, every 5 s. Out: Q16, the PBI clipped to 0 to 30,000.</remarks>
    internal sealed class AdaptiveThreshold : Stage
    {
        /// <summary>The paper's j: 85 s of epochs.</summary>
        public const int BlockEpochs = 17;

        /// <summary>The next epoch's power.</summary>
        public long Power;

        public bool IsReady;
        public int PbiQ16;
        public int ThresholdQ16;

        private const int Newest = 2 * BlockEpochs;
        private const int Alpha = 5;
        private const int MaxPbi = 30000;
        private const int BackfillPerStep = 12;

        // The paper's first block reaches back to the start of the record. Halving it whenever it holds a day keeps it bounded, and current.
        private const int OldEpochsLimit = 24 * 3600 / 5;

        private readonly int _thresholdPercent;
        private readonly long[] _powers = new long[Newest + 1];
        private readonly int[] _pbis = new int[Newest + 1];
        private int _epochs;
        private long _oldSum;
        private int _oldCount;
        private long _floor;
        private long _range;
        private int _nextToNormalise;
        private Phase _phase = Phase.Done;

        public AdaptiveThreshold(int thresholdPercent) => _thresholdPercent = thresholdPercent;

        private enum Phase
        {
            FindRange,
            Normalise,
            Compare,
            Done,
        }

        public bool IsCandidate => IsReady && PbiQ16 > ThresholdQ16;

        public override void Begin()
        {
            Array.Copy(_powers, 1, _powers, 0, Newest);
            Array.Copy(_pbis, 1, _pbis, 0, Newest);
            _powers[Newest] = Power;
            if (_epochs <= Newest)
            {
                _epochs++;
            }

            // The epochs of the first three minutes have no background of their own, and take the first one there is.
            _nextToNormalise = IsReady ? Newest : 0;
            _phase = _epochs > Newest ? Phase.FindRange : Phase.Done;
        }

        public override bool Step()
        {
            switch (_phase)
            {
                case Phase.FindRange:
                    FindRange();
                    break;
                case Phase.Normalise:
                    Normalise();
                    break;
                case Phase.Compare:
                    Compare();
                    break;
            }

            return _phase != Phase.Done;
        }

        private void FindRange()
        {
            long[] powers = _powers;
            long least = powers[0], most = least;
            for (int epoch = 1; epoch <= BlockEpochs; epoch++)
            {
                long power = powers[epoch];
                least = power < least ? power : least;
                most = power > most ? power : most;
            }

            _floor = least;
            _range = most > least ? most - least : 1;
            _phase = Phase.Normalise;
        }

        private void Normalise()
        {
            int drop = _range >> 32 == 0 ? 0 : _range >> 47 == 0 ? 15 : 30;
            long range = _range >> drop;
            int first = _nextToNormalise, epoch = first;
            for (; epoch <= Newest && epoch < first + BackfillPerStep; epoch++)
            {
                long excess = (_powers[epoch] - _floor) >> drop;
                _pbis[epoch] = excess <= 0 ? 0 : excess / range >= MaxPbi ? MaxPbi << 16 : (int)((excess << 16) / range);
            }

            _nextToNormalise = epoch;
            _phase = epoch > Newest ? Phase.Compare : Phase.Normalise;
        }

        private void Compare()
        {
            int[] pbis = _pbis;
            _oldSum += pbis[0];
            if (++_oldCount == OldEpochsLimit)
            {
                _oldSum /= 2;
                _oldCount /= 2;
            }

            long recent = pbis[BlockEpochs], current = 0;
            for (int epoch = 1; epoch < BlockEpochs; epoch++)
            {
                recent += pbis[epoch];
                current += pbis[epoch + BlockEpochs];
            }

            long fourTimesMean = (2 * _oldSum / _oldCount) + (recent / BlockEpochs) + (current / (BlockEpochs - 1));
            long threshold = fourTimesMean * Alpha * _thresholdPercent / 400;
            ThresholdQ16 = threshold > int.MaxValue ? int.MaxValue : (int)threshold;
            PbiQ16 = pbis[Newest];
            IsReady = true;
            _phase = Phase.Done;
        }
    }
}
