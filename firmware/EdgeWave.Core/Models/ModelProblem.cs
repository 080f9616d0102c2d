namespace EdgeWave.Core.Models
{
    /// <summary>Why a model file was refused. The numbers are sent over the air.</summary>
    public enum ModelProblem
    {
        None = 0,
        NotAModel = 1,
        Truncated = 2,
        Damaged = 3,
        NewerVersion = 4,
        UnknownKind = 5,
        TooLarge = 6,

        /// <summary>The checksum holds, yet the contents make no sense.</summary>
        Malformed = 7,

        OtherMontage = 8,
        OtherRate = 9,

        /// <summary>The wearable profile could not run it inside the instruction budget.</summary>
        OverBudget = 10,
    }
}
