using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Channels;

/// <summary>What a signal's label says about where it was measured.</summary>
/// <param name="Signal">The signal's index in its recording.</param>
/// <param name="Text">The label itself.</param>
/// <param name="Positive">Null if the label names no place on the head.</param>
/// <param name="Negative">The second electrode of a bipolar channel.</param>
/// <param name="Reference">What the signal was measured against: the second electrode, an ear, "AVG", or empty for the recording's common reference.</param>
internal sealed partial record ChannelLabel(int Signal, string Text, Site? Positive = null, Site? Negative = null, string Reference = "")
{
    // Slower signals cannot hold a seizure's rhythm; they are breathing, temperature or a trend.
    public const int LeastEegRateHz = 32;

    /// <summary>The label in its modern spelling.</summary>
    public string Name => Positive is null ? (Text.Length > 0 ? Text : $"Ch{Signal + 1}")
        : Negative is not null || Reference is "A1" or "A2" ? $"{Positive.Name}-{Reference}" : Positive.Name;

    /// <summary>Reads such labels as "EEG Fp1-REF", "FP1-F7", "T3", "Fc5." and "C3:M2".</summary>
    public static ChannelLabel Parse(int signal, string text)
    {
        string[] words = [.. Word().Matches(KindPrefix().Replace(text, "")).Select(word => word.Value)];
        if (words.Length == 0 || NamesOtherSignal(text) || Site.Named(words[0]) is not { } positive)
        {
            return new ChannelLabel(signal, text);
        }

        // A number after the electrode is what exporters add to tell repeated labels apart.
        string second = words.ElementAtOrDefault(1)?.ToUpperInvariant() ?? "";
        Site? negative = Site.Named(second);
        string reference = negative?.Name ?? (second == "REF" || second.All(char.IsDigit) ? "" : second);
        return new ChannelLabel(signal, text, positive, negative is { IsEar: false } ? negative : null, reference);
    }

    /// <summary>
    /// The signals that hold EEG. If any label names a place on the head, those that do; otherwise every voltage
    /// that is not called something else. <paramref name="places"/> gives labels in place of some signals' own.
    /// </summary>
    public static List<ChannelLabel> EegOf(IReadOnlyList<Signal> signals, IReadOnlyDictionary<int, string>? places = null)
    {
        // A1, A2, A3... or C1 to C8 number the inputs of an amplifier, and only look like electrodes.
        bool isNumbered = signals.Any(signal => signal.Label.ToUpperInvariant() is "A3" or "C7" or "03");
        List<ChannelLabel> voltages =
        [
            .. signals.Index()
                .Where(signal => signal.Item is { IsVoltage: true, RateHz: >= LeastEegRateHz })
                .Select(signal => places?.GetValueOrDefault(signal.Index) is { } place ? Parse(signal.Index, place)
                    : isNumbered ? new ChannelLabel(signal.Index, signal.Item.Label) : Parse(signal.Index, signal.Item.Label)),
        ];
        List<ChannelLabel> placed = voltages.FindAll(label => label.Positive is not null);
        return placed.Count > 0 ? placed : voltages.FindAll(label => !NamesOtherSignal(label.Text));
    }

    public static bool NamesOtherSignal(string text) => NotEeg().IsMatch(text) || NamesTrigger(text) || NamesDerivedValue(text);

    /// <summary>As "ch5" is with "ch1".</summary>
    public static bool AreOfAKind(string first, string second) =>
        first.Any(char.IsLetter) && first.Where(letter => !char.IsDigit(letter)).SequenceEqual(second.Where(letter => !char.IsDigit(letter)));

    public static bool NamesTrigger(string text) => Trigger().IsMatch(text);

    /// <summary>What a headset works out from its EEG, and often names after the electrode: "AF3_Theta", "CQ_F7".</summary>
    public static bool NamesDerivedValue(string text) => DerivedValue().IsMatch(text);

    [GeneratedRegex("(?<![a-z])(status|trig|stim|marker|event|annot|label|(sti|mk|class|target)(?![a-z]))", RegexOptions.IgnoreCase)]
    private static partial Regex Trigger();

    [GeneratedRegex(
        @"(?<![a-z])((low|high|mid)?(delta|theta|alpha|beta|gamma)|band ?power|quality|impedance|attention|meditation|(pow|power|psd|fft|cq|eq|hsi|imp)(?![a-z]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex DerivedValue();

    [GeneratedRegex(@"^\W*(EEG|POL|RAW)[\W_]*", RegexOptions.IgnoreCase)]
    private static partial Regex KindPrefix();

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^'?[-.]+\d*$|E[CKOM]G|(?<![a-z])(resp|photic|pulse|pleth|temp(?!oral)"
        + "|acc|gyro|analog|digital|batt|rssi|checksum|counter|index|timestamp|not used"
        + @"|(chk|crc|loc|roc|vns|hr|dc|aux|misc|ppg|gsr|eda|spo|sao)(?![a-z]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex NotEeg();
}
