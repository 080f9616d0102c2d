namespace EdgeWave.Core
{
    /// <summary>A long job cut into short steps, so that no frame waits long for its turn.</summary>
    /// <remarks>A step does a fixed piece of the arithmetic. What it costs is the meter's to find, and the <see cref="Scheduler"/>'s to know.</remarks>
    internal abstract class Stage
    {
        /// <summary>Starts on the newest input. Work that was left unfinished is dropped.</summary>
        public abstract void Begin();

        /// <summary>Does one step, if any is left, and tells whether there is more to do.</summary>
        public abstract bool Step();

        public void RunToEnd()
        {
            Begin();
            while (Step())
            {
            }
        }
    }
}
