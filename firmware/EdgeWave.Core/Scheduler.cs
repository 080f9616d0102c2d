namespace EdgeWave.Core
{
    /// <summary>Walks a pipeline, as many steps in a frame as <see cref="StepCosts"/> says fit.</summary>
    internal sealed class Scheduler
    {
        /// <summary>The stage under way; null between two.</summary>
        public Stage Stage;

        /// <summary>There is a step to do.</summary>
        public bool IsBusy;

        private readonly Pipeline.Entry[] _entries;
        private readonly int[] _costs;
        private readonly int _firstOptional;
        private readonly int _decision;
        private Stage _background;
        private int _position;
        private int _cost;

        public Scheduler(Pipeline pipeline)
        {
            _firstOptional = pipeline.FirstOptional;
            _decision = pipeline.Decision;
            _position = pipeline.Entries.Count;
            _entries = new Pipeline.Entry[_position];
            _costs = new int[_position];
            for (int at = 0; at < _entries.Length; at++)
            {
                _entries[at] = (Pipeline.Entry)pipeline.Entries[at];
                _costs[at] = StepCosts.Of(_entries[at].Stage);
            }
        }

        /// <summary>All that the alarm needs of this second is done.</summary>
        public bool CanDecide => _position >= _firstOptional;

        public bool HasDecided => _position > _decision;

        public void BeginSecond()
        {
            Stage = null;
            _position = 0;
            IsBusy = true;
        }

        /// <summary>The stage gets the time that each second's pipeline leaves, and goes on across seconds.</summary>
        public void RunInSpareTime(Stage stage)
        {
            Stage = Stage == _background ? null : Stage;
            _background = stage;
            IsBusy = true;
        }

        /// <summary>A step is begun when half of it fits, so that what is spent is the allowance on average.</summary>
        public void Spend(int allowance)
        {
            do
            {
                Stage stage = Stage;
                if (stage == null)
                {
                    if (allowance <= 0)
                    {
                        return;
                    }

                    allowance -= StepCosts.Handover;
                    HandOver();
                    continue;
                }

                int cost = _cost;
                do
                {
                    if (allowance + allowance < cost)
                    {
                        return;
                    }

                    allowance -= cost;
                }
                while (stage.Step());

                Stage = null;
                if (stage == _background)
                {
                    _background = null;
                }
                else
                {
                    _position++;
                }
            }
            while (IsBusy);
        }

        private void HandOver()
        {
            int position = _position;
            if (position == _entries.Length)
            {
                Stage = _background;
                IsBusy = _background != null;
                _cost = IsBusy ? StepCosts.Of(_background) : 0;
                return;
            }

            Pipeline.Entry entry = _entries[position];
            if (entry.When != null && !entry.When())
            {
                _position = position + 1;
            }
            else if (entry.Stage != null)
            {
                _cost = _costs[position];
                (Stage = entry.Stage).Begin();
            }
            else
            {
                entry.Glue?.Invoke();
                _position = entry.Glue == null ? entry.Next : position + 1;
            }
        }
    }
}
