using EdgeWave.Core.Models;

namespace EdgeWave.Core.Loading
{
    /// <summary>Checks and unpacks the payload of a sound container, a short step at a time. A refused model changes nothing.</summary>
    internal abstract class ModelReader
    {
        public ModelProblem Problem;

        /// <summary>Puts the model to use, once it is read whole and sound.</summary>
        public Glue Adopt;

        private bool _isRead;

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            if (_isRead)
            {
                Adopt?.Invoke();
                return false;
            }

            _isRead = !ReadNext();
            return Problem == ModelProblem.None;
        }

        public ModelProblem ReadAll()
        {
            while (Step())
            {
            }

            return Problem;
        }

        /// <summary>Tells whether there is more to read, and sets <see cref="Problem"/> to give up.</summary>
        protected abstract bool ReadNext();
    }
}
