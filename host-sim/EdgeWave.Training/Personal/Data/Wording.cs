namespace EdgeWave.Training.Personal.Data;

/// <summary>What a person would call things.</summary>
internal static class Wording
{
    public static (string Target, string Background) ClassNames(this Target target) =>
        target == Target.Seizure ? ("seizure", "background") : ("preictal", "interictal");
}
