namespace EdgeWave.Core
{
    /// <summary>A long job cut into short steps, so that no frame waits long for its turn.</summary>
    internal abstract class Stage
    {
        /// <summary>What a step aims to stay under with 8 channels, unless it is sized by <see cref="Allowance"/>. The budget holds whole frames.</summary>
        public const int MaxStepInstructions = 700;

        /// <summary>What is left of the frame. A stage may size its step by it, and so pay for fewer calls.</summary>
        public int Allowance = MaxStepInstructions;

        /// <summary>Starts on the newest input. Work that was left unfinished is dropped.</summary>
        public abstract void Begin();

        /// <summary>Does one step and returns about how many instructions it took, or 0 when nothing was left to do.</summary>
        public abstract int Step();
    }
}
