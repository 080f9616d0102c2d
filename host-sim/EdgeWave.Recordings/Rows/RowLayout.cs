namespace EdgeWave.Recordings.Rows;

/// <summary>A column that may be a signal.</summary>
/// <param name="Index">Its place in the file, from 0.</param>
/// <param name="Label">Empty if the file gives none.</param>
/// <param name="Unit">Empty if the file gives none.</param>
internal sealed record SignalColumn(int Index, string Label, string Unit)
{
    /// <summary>Microvolts in a stored value, where the unit does not say.</summary>
    public double? Scale { get; init; }

    /// <summary>A number over a column says nothing of what it holds.</summary>
    public bool IsNamed => Label.Any(char.IsLetter);

    /// <summary>What a message calls it.</summary>
    public string Name => IsNamed ? Label : $"column {Index + 1}";
}

/// <summary>A row as the file has it. Its time and counter are NaN if it has none, and the next row reuses its values.</summary>
internal readonly record struct StoredRow(long Line, double Time, double Counter, double[] Values);

/// <summary>A column of times.</summary>
/// <param name="Column">Its place in the file, from 0.</param>
/// <param name="UnitSeconds">Null if the file does not say.</param>
internal sealed record Clock(int Column, double? UnitSeconds)
{
    /// <summary>It has no date, and so starts again at midnight.</summary>
    public bool IsTimeOfDay { get; init; }

    /// <summary>The times are a computer's, of when packets arrived. It may be set or stalled while the samples go on.</summary>
    public bool IsArrival { get; init; }
}

/// <summary>A column that rises by a step with each sample, and wraps at a period if that is known.</summary>
internal sealed record PacketCounter(int Column, int Step, int? Period);

/// <summary>What a file with a row for each sample says of its rows.</summary>
/// <param name="Format">The name that users know it by.</param>
/// <param name="Columns">From left to right.</param>
internal sealed record RowLayout(string Format, IReadOnlyList<SignalColumn> Columns)
{
    /// <summary>The rate that the file states, or that its board usually has.</summary>
    public double? RateHz { get; init; }

    public Clock? Clock { get; init; }

    public PacketCounter? Counter { get; init; }

    public DateTime? Start { get; init; }

    /// <summary>The columns are a known board's inputs, so their content need not show it.</summary>
    public bool AreInputs { get; init; }

    public bool HasAssumedLabels { get; init; }

    /// <summary>Columns that are known not to be signals.</summary>
    public IReadOnlyList<SignalColumn> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A time stamp as a date, if it is a plausible count of seconds since 1970.</summary>
    public static DateTime? DateOf(double seconds) => seconds is > 1e9 and < 1e10 ? DateTime.UnixEpoch.AddMilliseconds(Math.Round(seconds * 1e3)) : null;
}
