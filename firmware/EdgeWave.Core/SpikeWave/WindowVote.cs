namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The paper's method on one channel's last 2 s: its features, then its neighbours' vote.</summary>
    internal sealed class WindowVote
    {
        private readonly WindowFeatures _features = new WindowFeatures();
        private readonly NeighbourVote _vote = new NeighbourVote();
        private NeighbourTable _table;
        private bool _isVoting;

        /// <summary>How many of the ten neighbours are discharges.</summary>
        public int Votes => _vote.Votes;

        public void Begin(int[] window, NeighbourTable table)
        {
            _features.Begin(window);
            _table = table;
            _isVoting = false;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            if (_isVoting)
            {
                return _vote.Step();
            }

            if (!_features.Step())
            {
                _vote.Begin(_table, _features.Logarithms);
                _isVoting = true;
            }

            return true;
        }
    }
}
