using EdgeWave.Core.Conditioning;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Scores one second with one model, a short step at a time.</summary>
    /// <remarks>For each source in turn: project, band-pass, weigh energy and rhythm, match its codebooks. Then add the second to the bag.</remarks>
    internal sealed class ModelScorer
    {
        /// <summary>A score lapses when no second has been added for longer than this.</summary>
        public const int MaxGapSeconds = 10;

        /// <summary>As <see cref="SeizureEvidence.Add"/> takes it, for the second that is being scored.</summary>
        public int DefaultExcess;

        private const int Second = Sampling.SlowSamplesPerSecond;

        private readonly CodebookModel _model;
        private readonly FrontEnd _input;
        private readonly SeizureEvidence _evidence;
        private readonly WaveformMatcher _matcher;
        private readonly RunningBag _bag;
        private readonly int[][] _channels = new int[SpatialFilters.Channels][];
        private readonly int[] _even = new int[Source.Samples];
        private readonly int[] _odd = new int[Source.Samples];
        private int[] _signal;
        private Phase _phase;
        private int _source;
        private int _codebook;
        private int _first;
        private int _at;
        private int _mismatches;
        private int _part;
        private int _windowSecond;
        private int _scoredSecond = -MaxGapSeconds - 1;

        /// <summary>Feeds each score to <paramref name="evidence"/>, unless that is null.</summary>
        public ModelScorer(CodebookModel model, FrontEnd input, SeizureEvidence evidence)
        {
            _model = model;
            _input = input;
            _evidence = evidence;
            _matcher = new WaveformMatcher(model.WaveformLength);
            _bag = new RunningBag(model.BagWindows);

            // A channel that the montage lacks has no weight, so any other may stand in.
            int[][] channels = input.Window.Channels;
            for (int channel = 0; channel < _channels.Length; channel++)
            {
                _channels[channel] = channels[channel % channels.Length];
            }
        }

        private enum Phase
        {
            Idle,
            Project,
            Filter,
            Rhythm,
            Weigh,
            Norm,
            Scale,
            Match,
            Score,
        }

        /// <summary>Of the latest bag, in <see cref="LogOdds"/>.</summary>
        public int Score => _bag.Score;

        public bool HasScore => _bag.IsFull && _input.Seconds - _scoredSecond <= MaxGapSeconds;

        public bool IsAtWork => _phase != Phase.Idle;

        /// <summary>It is at work, and has taken all that it needs from the window, so it may go on after the window has moved.</summary>
        public bool CanResume => _phase > Phase.Project && (_source | 1) >= _model.Sources.Length - 1 && _input.Seconds - _windowSecond <= MaxGapSeconds;

        /// <summary>Starts on the newest second, unless a channel that the model uses is bad: a CSP filter cancels nothing without it.</summary>
        public void Begin()
        {
            int second = _input.Seconds;
            bool isWarm = _windowSecond == second - 1 && _scoredSecond == _windowSecond;
            _at = _first = isWarm ? Source.WarmUpSamples : 0;
            _windowSecond = second;
            _source = _codebook = 0;
            _part = _model.Bias;
            _phase = (_model.UsedChannels & ~_input.Quality.GoodChannels) == 0 ? Phase.Project : Phase.Idle;
        }

        /// <summary>As <see cref="Stage.Step"/>.</summary>
        public bool Step()
        {
            // The short phases are written out here, since a call is dear.
            int at = _at;
            switch (_phase)
            {
                case Phase.Project:
                    return Project(at);
                case Phase.Filter:
                    _model.Sources[_source].Filter(_signal, at, _at = at + ScoringSteps.FilterSamples);
                    if (_at == Source.Samples)
                    {
                        _at = Source.ShortestLag;
                        _mismatches = Source.RhythmSamples;
                        _phase = _model.Sources[_source].IsMeasured ? Phase.Rhythm : Phase.Norm;
                    }

                    return true;
                case Phase.Rhythm:
                    _mismatches = _model.Sources[_source].Mismatches(at, _at = at + ScoringSteps.RhythmLags, _mismatches);
                    _phase = _at > Source.LongestLag ? Phase.Weigh : Phase.Rhythm;
                    return true;
                case Phase.Weigh:
                    _part += _model.Sources[_source].Weigh(_mismatches, _evidence != null && _evidence.IsRaised);
                    GoOn(Phase.Norm);
                    return true;
                case Phase.Norm:
                    _matcher.SetNorm(_model.Sources[_source].Norm());
                    _at = 0;
                    _phase = Phase.Scale;
                    return true;
                case Phase.Scale:
                    return Scale(at);
                case Phase.Match:
                    return Match(at);
                case Phase.Score:
                    return AddToBag();
                default:
                    return false;
            }
        }

        private bool Project(int from)
        {
            int to = _at = from + ScoringSteps.ProjectSamples;
            if (to >= Source.Samples)
            {
                to = Source.Samples;
                _at = _first;
                _signal = _even;
                _phase = Phase.Filter;
            }

            SpatialFilters.Project(_model.FilterPairs[_source >> 1], _channels, from, to, _even, _odd);
            return true;
        }

        private bool Scale(int from)
        {
            int to = _at = from + ScoringSteps.ScaleSamples;
            if (to >= Second)
            {
                to = Second;
                _at = 0;
                _phase = Phase.Match;
            }

            _matcher.Scale(_signal, from, to);
            return true;
        }

        private bool Match(int from)
        {
            CodebookModel model = _model;
            Codebook codebook = model.Codebooks[_codebook];
            int to = _at = from + model.MatchSpan, end = model.ShiftsEnd;
            if (to < end)
            {
                _matcher.Match(codebook.Groups, _signal, from, to, model.Stride);
                return true;
            }

            _matcher.Match(codebook.Groups, _signal, from, end, model.Stride);
            _part += codebook.Weights[_matcher.Best];
            _at = 0;
            _codebook++;
            GoOn(Phase.Match);
            return true;
        }

        // To the given phase if another codebook listens to this source, else to the next source.
        private void GoOn(Phase matching)
        {
            if (_codebook < CodebookModel.Classes && _model.Codebooks[_codebook].Source == _source)
            {
                _phase = matching;
                return;
            }

            _at = _first;
            _signal = _odd;
            _phase = ++_source == _model.Sources.Length ? Phase.Score : (_source & 1) == 0 ? Phase.Project : Phase.Filter;
        }

        private bool AddToBag()
        {
            int second = _input.Seconds;
            if (second - _scoredSecond > MaxGapSeconds)
            {
                _bag.Restart();
                _evidence?.Clear();
            }

            _scoredSecond = second;
            _bag.Add(_part);
            if (_bag.IsFull)
            {
                _evidence?.Add(_bag.Score, DefaultExcess, second);
            }

            _phase = Phase.Idle;
            return false;
        }
    }
}
