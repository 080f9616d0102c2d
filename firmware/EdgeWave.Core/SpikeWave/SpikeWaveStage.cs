using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Finds spike-and-wave discharges (Quintero-Rincón 2019) in 2 s windows, once a second.</summary>
    /// <remarks>
    /// The paper profile takes the vote on every channel. The wearable profile seeks a rhythm on every channel, then spikes on
    /// the strongest that have one, and takes the vote on the first with spikes before it announces a discharge.
    /// </remarks>
    internal sealed class SpikeWaveStage : Stage
    {
        /// <summary>The latest discharge, however short.</summary>
        public readonly SeizureEvent Discharge = new SeizureEvent();

        // Behind the added checks a discharge is far likelier than in the table, where the classes are even.
        private const int VotesAfterChecks = 3;

        private const int WindowsOnBothSides = 2;
        private const int WindowsOnOneSide = 3;
        private const int MaxSpikeChecks = 3;
        private const int FirstFullSecond = 2;

        private readonly FrontEnd _input;
        private readonly SpikeWaveChecks _checks;
        private readonly SpreadCheck _spread;
        private readonly int[] _periods;
        private readonly RhythmCheck _rhythm;
        private readonly SpikeCheck _spikes;
        private readonly WindowVote _vote = new WindowVote();
        private readonly DischargeJoiner _joiner;
        private NeighbourTable _table = new NeighbourTable(DefaultNeighbours.Words());
        private Phase _phase;
        private int _second;
        private bool _needsProof;
        private int _channel;
        private int _spikeChecksLeft;

        // A bit per channel: those still to be looked at in this phase, and those that take part.
        private int _waiting;
        private int _found;

        public SpikeWaveStage(DetectorSettings settings, FrontEnd input)
            : this(settings.Montage, input, settings.Profile == Profile.Paper ? SpikeWaveChecks.None : SpikeWaveChecks.Spread)
        {
        }

        public SpikeWaveStage(Montage montage, FrontEnd input, SpikeWaveChecks checks)
        {
            _input = input;
            _checks = checks;
            _periods = new int[montage.Count];
            _rhythm = new RhythmCheck(input.Window);
            _spikes = new SpikeCheck(input.Window);
            _joiner = new DischargeJoiner(Discharge);
            _spread = new SpreadCheck(montage);
        }

        private enum Phase
        {
            Done,
            Start,
            Rhythm,
            Spikes,
            Vote,
            EveryVote,
        }

        private int WindowsNeeded => _checks == SpikeWaveChecks.None ? 1 : _spread.HasBothSides ? WindowsOnBothSides : WindowsOnOneSide;

        public ModelReader ReaderOf(byte[] file)
        {
            var reader = new NeighbourTableReader(file);
            reader.Adopt = () => _table = reader.Table;
            return reader;
        }

        public override void Begin()
        {
            // The vote comes in the busiest second, and works on its own copy of the samples: it may run on into the next.
            if (_phase != Phase.Vote || _input.Seconds != _second + 1)
            {
                BeginWindow();
            }
        }

        public override bool Step()
        {
            switch (_phase)
            {
                case Phase.Start:
                    Start();
                    break;
                case Phase.Rhythm when !_rhythm.Step():
                    AfterRhythm();
                    break;
                case Phase.Spikes when !_spikes.Step():
                    AfterSpikes();
                    break;
                case Phase.Vote when !_vote.Step():
                    AfterVote();
                    break;
                case Phase.EveryVote when !_vote.Step():
                    _found |= _vote.Votes >= NeighbourVote.Majority ? 1 << _channel : 0;
                    NextVote();
                    break;
            }

            return _phase != Phase.Done;
        }

        private void BeginWindow()
        {
            _second = _input.Seconds;
            _joiner.Advance(_second);
            _phase = _second < FirstFullSecond ? Phase.Done : Phase.Start;
        }

        private void Start()
        {
            _waiting = _input.Quality.GoodChannels;
            _found = 0;
            _channel = -1;
            _needsProof = _joiner.NeedsProof(_second);
            _spread.Begin(_checks == SpikeWaveChecks.Spread ? _waiting : 0);
            if (_checks == SpikeWaveChecks.None)
            {
                NextVote();
            }
            else
            {
                NextRhythm();
            }
        }

        private void AfterRhythm()
        {
            _periods[_channel] = _rhythm.Period;
            _found |= _rhythm.Period != 0 ? 1 << _channel : 0;
            NextRhythm();
        }

        private void NextRhythm()
        {
            // At rest this halves the work: once one side has shown no rhythm, the other need not be looked at.
            if (!_spread.CoversBothSides(_found | _waiting))
            {
                _found = _waiting = 0;
            }

            bool isFollowed = !_needsProof && _found != 0 && _spread.CoversBothSides(_found);
            if (!isFollowed && TakeNextChannel())
            {
                _rhythm.Begin(_channel, _second);
                _phase = Phase.Rhythm;
                return;
            }

            // Told at once, so that a discharge goes on even if the second ends before its proof.
            _joiner.Add(_second, _found);
            _waiting = _needsProof && _spread.ReachesBehindForehead(_found) ? _found : 0;
            _spikeChecksLeft = MaxSpikeChecks;
            NextCandidate();
        }

        private void NextCandidate()
        {
            if (_waiting == 0 || _spikeChecksLeft-- == 0)
            {
                _phase = Phase.Done;
                return;
            }

            TakeStrongestChannel();
            if (_checks == SpikeWaveChecks.Rhythm)
            {
                AfterChecks();
                return;
            }

            _spikes.Begin(_channel, _periods[_channel]);
            _phase = Phase.Spikes;
        }

        private void AfterSpikes()
        {
            if (_spikes.HasSpikes)
            {
                AfterChecks();
            }
            else
            {
                NextCandidate();
            }
        }

        private void AfterChecks()
        {
            if (_joiner.WouldAnnounce(WindowsNeeded))
            {
                BeginVote(Phase.Vote);
            }
            else
            {
                Conclude(true);
            }
        }

        private void AfterVote()
        {
            Conclude(_vote.Votes >= VotesAfterChecks);
            if (_second != _input.Seconds)
            {
                BeginWindow();
            }
        }

        private void BeginVote(Phase phase)
        {
            _vote.Begin(_input.Window.Channels[_channel], _table);
            _phase = phase;
        }

        private void NextVote()
        {
            if (TakeNextChannel())
            {
                BeginVote(Phase.EveryVote);
                return;
            }

            _joiner.Add(_second, _found);
            Conclude(_found != 0);
        }

        private void Conclude(bool isProven)
        {
            _phase = Phase.Done;
            if (isProven)
            {
                _joiner.Prove(WindowsNeeded);
            }
        }

        private bool TakeNextChannel()
        {
            if (_waiting == 0)
            {
                return false;
            }

            do
            {
                _channel++;
            }
            while ((_waiting & (1 << _channel)) == 0);
            _waiting &= ~(1 << _channel);
            return true;
        }

        // By line length, which spikes raise most.
        private void TakeStrongestChannel()
        {
            int[] lineLength = _input.LineLength;
            int waiting = _waiting, strongest = -1;
            for (int channel = lineLength.Length - 1; channel >= 0; channel--)
            {
                if ((waiting & (1 << channel)) != 0 && lineLength[channel] > strongest)
                {
                    strongest = lineLength[channel];
                    _channel = channel;
                }
            }

            _waiting &= ~(1 << _channel);
        }
    }
}
