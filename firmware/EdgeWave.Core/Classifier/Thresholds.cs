namespace EdgeWave.Core.Classifier
{
    /// <summary>The scores above which a second is evidence, at normal sensitivity. Training chooses them, and the model holds them.</summary>
    /// <remarks>Log-odds times 256.</remarks>
    internal sealed class Thresholds
    {
        /// <summary>No score reaches this one.</summary>
        public const int Never = short.MaxValue;

        public int Alarm;
        public int Possible;

        /// <summary>The same two for when no more than <see cref="HeadScore.FewChannels"/> are good.</summary>
        public int FewChannelsAlarm;

        public int FewChannelsPossible;
    }
}
