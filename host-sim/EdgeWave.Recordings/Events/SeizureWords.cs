using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

internal enum Meaning
{
    /// <summary>Anything else, such as an artefact or a word in another language.</summary>
    Other,
    Background,

    /// <summary>It names a seizure, but may not be one: "possible seizure", "seizure button".</summary>
    Doubtful,
    Seizure,
}

/// <summary>What the text of an event or an annotation means.</summary>
internal static partial class SeizureWords
{
    public static Meaning MeaningOf(string text)
    {
        if (SzCoreType().IsMatch(text) && !text.Contains("free", StringComparison.OrdinalIgnoreCase))
        {
            return Meaning.Seizure;
        }

        // What is denied is struck out, and the rest decides: "seizure with postictal confusion" is one.
        string words = Spaced(text);
        string rest = Denial().Replace(words, " ");
        bool hasDenial = rest.Length != words.Length;
        bool namesOne = Seizure().IsMatch(rest) || (!hasDenial && SeizureType().IsMatch(rest) && !Finding().IsMatch(rest));
        return !namesOne ? (hasDenial || Background().IsMatch(words) ? Meaning.Background : Meaning.Other)
            : Doubt().IsMatch(rest) ? Meaning.Doubtful : Meaning.Seizure;
    }

    public static bool NamesSeizure(string text) => MeaningOf(text) == Meaning.Seizure;

    /// <summary>As in "Seizure end", which closes the seizure that an earlier mark opened, but not in "Seizure onset, lights off".</summary>
    public static bool NamesEnd(string text) => End().IsMatch(Start().Split(Spaced(text))[0]);

    /// <summary>Just "start" or "end", which leaves it to something else to say of what.</summary>
    public static bool IsBareEdge(string text) => BareEdge().IsMatch(text);

    public static bool? AsFlag(string text) => text.ToLowerInvariant() switch
    {
        "1" or "1.0" or "1,0" or "1.00" or "true" or "yes" or "y" or "x" => true,
        "0" or "0.0" or "0,0" or "0.00" or "false" or "no" or "n" => false,
        _ => null,
    };

    /// <summary>The text if it is one of SzCORE's types, and otherwise plain "sz".</summary>
    public static string TypeOf(string text) => SzCoreType().IsMatch(text) && !Edge().IsMatch(Spaced(text)) ? text.ToLowerInvariant() : "sz";

    private static string Spaced(string text) => WordBreak().Replace(text, " ").Trim();

    [GeneratedRegex(@"[\s_-]+|(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"seiz|(?<![a-z])(ictal|([a-z]{2})?sz|gtcs?|f ?btcs?|fias?|status epilepticus|epileptic (fit|attack))(?![a-z])|convuls(?!ant)", RegexOptions.IgnoreCase)]
    private static partial Regex Seizure();

    [GeneratedRegex(
        @"absence(?! of)|(?<![a-z])(a|myo)?(tonic|clonic)|spike ?(and |& )?wave|(grand|petit) mal|(simple|complex) partial"
        + @"|(focal|generali[sz]ed)($| ?[(,]| (onset|start|end|offset|aware|impaired|unaware|motor|non ?motor|to bilateral))",
        RegexOptions.IgnoreCase)]
    private static partial Regex SeizureType();

    // What else the words for a seizure's type are said of.
    [GeneratedRegex(@"slow|arte?i?fact|attenuat|hypn|(?<![a-z])(emg|rem|sleep|muscle)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Finding();

    [GeneratedRegex(
        @"(?<![a-z])((no|not|without|denies|negative for)( (a|an|any|or|evidence|signs?|of|clear|definite|clinical|electrographic|epileptic|true|real|further))* ?"
        + @"|(non|pre|post|inter|peri|pseudo|anti) ?|(before|after|between|since|prior to)( the| a| last)? |(non ?epileptic|psychogenic|functional|dissociative) )"
        + @"(seiz[a-z]*|ictal|sz|convulsions?)|(seizures?|sz) ?(free|[:=] ?(no|none|0|false)(?![a-z]))|(?<![a-z])(nesz|pnes|non ?epileptic)(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Denial();

    [GeneratedRegex(
        @"\?|(?<![a-z])(possibl|probabl|suspect|suspici|maybe|questionable|unclear|uncertain|query|rule[ds]? out|r/o|false|mimic|(un|not )confirmed)"
        + @"|(seizures?|sz)\W+(absent|(did|was|is) ?n[o']t|not (seen|present|observed|detected))|(recover[a-z]* from|about|fear of|waiting for) (an? |the )?(seiz|sz)"
        + "|(seizures?|sz) (like|button|medic|drug|risk|precaution|history|detector|alarm|diary|test)|(like|(risk|history) (of|for)) (an? )?(seiz|sz)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Doubt();

    [GeneratedRegex("^(bckg|background|baseline|normal|none)$", RegexOptions.IgnoreCase)]
    private static partial Regex Background();

    [GeneratedRegex("(?<![a-z])(end(s|ed)?|stop(s|ped)?|off(set)?|finish(ed)?|terminat[a-z]+|over$)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex End();

    // In "focal onset seizure end", the word is part of the seizure's type.
    [GeneratedRegex("(?<![a-z])(?<!(?:focal|generali[sz]ed|unknown) )(?:onset|start(?:s|ed)?|beg(?:ins?|an))(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex("(?<![a-z])(on(set)?|start|begin|end|stop|off(set)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Edge();

    [GeneratedRegex("^(on(set)?|start|begin|end|stop|off(set)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex BareEdge();

    [GeneratedRegex(@"^sz([_-]\w+)*$", RegexOptions.IgnoreCase)]
    private static partial Regex SzCoreType();
}
