namespace EdgeWave.Core.Codebooks
{
    /// <summary>The score of the bag of the latest windows. It is linear in the bag, so each window is kept as its part of the score.</summary>
    internal sealed class RunningBag
    {
        public const int MaxWindows = 120;

        /// <summary>In <see cref="LogOdds"/>; whole once <see cref="IsFull"/>.</summary>
        public int Score;

        public bool IsFull;

        private readonly int[] _parts;
        private int _next;

        public RunningBag(int windows) => _parts = new int[windows];

        public void Add(int part)
        {
            part = part > LogOdds.Limit ? LogOdds.Limit : part < -LogOdds.Limit ? -LogOdds.Limit : part;
            Score += part - _parts[_next];
            _parts[_next] = part;
            if (++_next == _parts.Length)
            {
                _next = 0;
                IsFull = true;
            }
        }

        /// <summary>Starts again. The old parts are all overwritten by the time it is full.</summary>
        public void Restart()
        {
            _next = 0;
            IsFull = false;
        }
    }
}
