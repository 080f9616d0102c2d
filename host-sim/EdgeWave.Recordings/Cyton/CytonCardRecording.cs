using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Rows;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Cyton;

/// <summary>What a Cyton writes to its SD card: in hexadecimal, a counter, 8 or 16 inputs in counts, and now and then the accelerometer.</summary>
/// <remarks>Each start and stop of the stream leaves a "%START AT" or "%STOP AT" line, which the firmware has swapped, and then the board's milliseconds.</remarks>
internal sealed partial class CytonCardRecording : RowRecording
{
    private const int UsualRateHz = 250;
    private const int CounterPeriod = 256;
    private const int CellLength = 7;

    private readonly int _inputs;
    private readonly double _rateHz;

    public CytonCardRecording(string path, OpenOptions options, string head)
        : base(path, options)
    {
        _inputs = Samples().Matches(head).CountBy(row => row.Groups[1].Captures.Count).MaxBy(width => width.Value).Key;
        double? stampedHz = StampedRateHz();
        _rateHz = options.RateHz ?? stampedHz ?? UsualRateHz;
        Note($"the card stores no settings; assuming a gain of 24{((options.RateHz ?? stampedHz) is null ? $" and {UsualRateHz} Hz (--rate names another)" : "")}");
        SignalColumn Input(int input) => new(input + 1, CytonPositions.Usual[input], VoltageUnits.Microvolts) { Scale = Ads1299Range.MicrovoltsPerCount };
        Survey(new RowLayout("Cyton SD card", [.. Enumerable.Range(0, _inputs).Select(Input)])
        {
            RateHz = _rateHz,
            Clock = new Clock(0, 1),
            AreInputs = true,
            HasAssumedLabels = true,
        });
    }

    public static bool Holds(string head) => Samples().Count(head) is > 1 and int rows && 2 * rows > head.AsSpan().Count('\n');

    private protected override IEnumerable<StoredRow> StoredRows(Action<string> warn)
    {
        double[] values = new double[_inputs];
        (long position, int? counter, long? stoppedAt, long pauseMilliseconds) = (-1, null, null, 0);
        var damaged = new List<long>();
        foreach ((long number, string line, long? stamp) in Lines())
        {
            if (stamp is not null)
            {
                // Stopping stamps once and starting stamps again, and the counter starts anew.
                pauseMilliseconds += position >= 0 ? Math.Max(0, stamp - stoppedAt ?? 0) : 0;
                (stoppedAt, counter) = (stamp, null);
            }
            else if (Samples().IsMatch(line) && line.Length >= 2 + (_inputs * CellLength))
            {
                int count = Hexadecimal(line.AsSpan(0, 2));
                position += Math.Max(1, (count - counter + CounterPeriod) % CounterPeriod ?? 1) + (long)Math.Round(pauseMilliseconds * _rateHz / 1000);
                (counter, stoppedAt, pauseMilliseconds) = (count, null, 0);
                for (int input = 0; input < _inputs; input++)
                {
                    values[input] = Hexadecimal(line.AsSpan(3 + (input * CellLength), CellLength - 1)) << 8 >> 8;
                }

                yield return new StoredRow(number, position / _rateHz, double.NaN, values);
            }
            else
            {
                damaged.Add(number);
            }
        }

        if (damaged.Count > 0)
        {
            warn($"{damaged.Count} cut or damaged rows are left out, the first on line {damaged[0]}");
        }
    }

    private static int Hexadecimal(ReadOnlySpan<char> digits) => int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[0-9A-F]{2}(?:(?:(,[0-9A-F]{6})){8}){1,2}(?:,[0-9A-F]{4})*,?\r?$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Samples();

    /// <summary>The rows and the stamps, up to the footer or to the erased blocks that the file was made with.</summary>
    private IEnumerable<(long Number, string Line, long? Stamp)> Lines()
    {
        long number = 0;
        bool isStampNext = false;
        foreach (string line in TextFile.ReadLines(Path, cutsLongLines: true))
        {
            number++;
            if (line is ['\0' or '\u00FF' or '\uFFFD', ..] || line.StartsWith("%Total", StringComparison.OrdinalIgnoreCase))
            {
                yield break;
            }

            if (isStampNext && uint.TryParse(line, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint milliseconds))
            {
                yield return (number, line, milliseconds);
            }
            else if (line is [not '%', ..])
            {
                yield return (number, line, null);
            }

            isStampNext = line.StartsWith("%ST", StringComparison.OrdinalIgnoreCase);
        }
    }

    /// <summary>The chip's rate that fits the rows between two stamps, if there are some seconds of them.</summary>
    private double? StampedRateHz()
    {
        (long? startedAt, long rows) = (null, 0);
        foreach ((_, _, long? stamp) in Lines())
        {
            if (stamp - startedAt is > 2000 and long milliseconds && Math.Log2(rows * 1000.0 / milliseconds / UsualRateHz) is var doublings
                && doublings is > -0.5 and < 6.5 && Math.Abs(doublings - Math.Round(doublings)) < 0.1)
            {
                return UsualRateHz << (int)Math.Round(doublings);
            }

            (startedAt, rows) = stamp is null ? (startedAt, rows + 1) : (stamp, 0);
        }

        return null;
    }
}
