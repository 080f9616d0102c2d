namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Quickselect in short steps. It reorders the values, whose number is odd.</summary>
    internal sealed class MedianSearch
    {
        private const int ValuesPerStep = 18;

        private readonly int[] _values;

        // The median lies in _low.._high. The pivot waits at _high; values before _smaller are below it.
        private int _low;
        private int _high;
        private int _smaller;
        private int _next;

        public MedianSearch(int[] values) => _values = values;

        public int Median => _values[_values.Length >> 1];

        public void Begin()
        {
            _low = _smaller = _next = 0;
            _high = _values.Length - 1;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            Partition();
            if (_next == _high)
            {
                Narrow();
            }

            return _low < _high;
        }

        private void Partition()
        {
            int[] values = _values;
            int pivot = values[_high], smaller = _smaller, first = _next;
            int end = _next = first + ValuesPerStep < _high ? first + ValuesPerStep : _high;
            for (int i = first; i < end; i++)
            {
                int value = values[i];
                if (value < pivot)
                {
                    values[i] = values[smaller];
                    values[smaller++] = value;
                }
            }

            _smaller = smaller;
        }

        private void Narrow()
        {
            int[] values = _values;
            int place = _smaller, middle = values.Length >> 1, pivot = values[_high];
            values[_high] = values[place];
            values[place] = pivot;
            if (place >= middle)
            {
                _high = place - 1;
            }

            if (place <= middle)
            {
                _low = place + 1;
            }

            _smaller = _next = _low;
        }
    }
}
