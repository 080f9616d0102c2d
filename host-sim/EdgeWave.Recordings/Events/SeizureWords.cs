using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

/// <summary>What the text of an event or an annotation means.</summary>
internal static partial class SeizureWords
{
    public static bool NamesSeizure(string text) => Seizure().IsMatch(text) && !NamesBackground(text);

    public static bool NamesBackground(string text) => Background().IsMatch(text);

    /// <summary>As in "Seizure end", which closes the seizure that an earlier annotation opened.</summary>
    public static bool NamesEnd(string text) => End().IsMatch(text);

    /// <summary>The text if it is one of SzCORE's types, and otherwise plain "sz".</summary>
    public static string TypeOf(string text) => SzCoreType().IsMatch(text) ? text.ToLowerInvariant() : "sz";

    [GeneratedRegex(@"seiz|ictal|convuls|absence|tonic|clonic|focal|generali[sz]ed|spike.?(and.)?wave|(?<![a-z])(([a-z]{2})?sz|gtcs?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Seizure();

    [GeneratedRegex(@"^(bckg|background|baseline|normal|none)$|(?<![a-z])(no|non|not|not a|pre|post|inter)[-_ ]?(seiz|ictal|sz)|seizure[-_ ]?free", RegexOptions.IgnoreCase)]
    private static partial Regex Background();

    [GeneratedRegex("(?<![a-z])(end(s|ed)?|stop(s|ped)?|off(set)?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex End();

    [GeneratedRegex(@"^sz([_-]\w+)*$", RegexOptions.IgnoreCase)]
    private static partial Regex SzCoreType();
}
