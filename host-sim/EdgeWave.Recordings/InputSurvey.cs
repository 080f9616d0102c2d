using System.Numerics;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings;

/// <summary>How one input behaves, a second at a time: how much it moves, and whether it is flat, at the rail, floating or swamped by mains.</summary>
internal sealed class InputSurvey(double rateHz)
{
    private const int ShortestWindow = 8;

    // A shorted ADS1299 input has half of this as noise, and the quietest EEG several times as much.
    private const double FlatMicrovolts = 0.3;

    // An open input that stays off the rail picks up this much from the mains, and nothing on a scalp does for long.
    private const double FloatingMicrovolts = 10_000;

    // The detector gives up on a channel with more mains than this. What all inputs share cancels, so it must also stand out.
    private const double HeavyMainsMicrovolts = 2000;
    private const double LeastRatioOfMains = 10;

    private readonly List<double> _deviations = [];
    private readonly List<double> _mains = [];
    private readonly Complex[] _turns = [Complex.FromPolarCoordinates(1, Math.Tau * 50 / rateHz), Complex.FromPolarCoordinates(1, Math.Tau * 60 / rateHz)];
    private readonly Complex[] _tones = new Complex[2];
    private float _first, _least, _most;
    private double _sum, _squares;
    private int _count;
    private int _railedSeconds;
    private int _floatingSeconds;

    public int Seconds { get; private set; }

    /// <summary>The largest mean of a second that moves.</summary>
    public double Offset { get; private set; }

    public bool HasFractions { get; private set; }

    /// <summary>The standard deviation of each second that moves and is clear of the rail.</summary>
    public IReadOnlyList<double> Deviations => _deviations;

    private int LiveSeconds => _mains.Count;

    private double Mains => _mains.Median();

    /// <summary>How much mains marks an input as unwired among these.</summary>
    public static double MostMainsAmong(IEnumerable<InputSurvey> surveys) => Math.Max(
        HeavyMainsMicrovolts, LeastRatioOfMains * surveys.Where(survey => 2 * survey.LiveSeconds > survey.Seconds).Select(survey => survey.Mains).DefaultIfEmpty(double.PositiveInfinity).Min());

    public static InputSurvey[] Of(Recording recording, int[] signals, double seconds)
    {
        InputSurvey[] surveys = [.. signals.Select(signal => new InputSurvey(recording.Signals[signal].RateHz))];
        foreach (SignalBlock block in recording.Read(signals).TakeWhile(block => block.StartSeconds < seconds))
        {
            for (int i = 0; i < signals.Length; i++)
            {
                foreach (float sample in block[i])
                {
                    surveys[i].Add(sample);
                }
            }
        }

        return surveys;
    }

    /// <summary>What a message calls the input if it was live for no more than this share of the time; otherwise null.</summary>
    public string? Trouble(double liveShare, double mostMains) => Seconds == 0 || _mains.Count(mains => mains <= mostMains) > liveShare * Seconds ? null
        : Mains > mostMains ? "swamped by mains"
        : 2 * _railedSeconds > Seconds - LiveSeconds ? "at the rail"
        : 2 * _floatingSeconds > Seconds - LiveSeconds ? "floating" : "flat";

    public void Add(float microvolts)
    {
        if (_count == 0)
        {
            _first = _least = _most = microvolts;
        }

        // Taken from the second's first sample, so that an offset costs no precision.
        double rise = (double)microvolts - _first;
        (_tones[0], _tones[1]) = ((_tones[0] * _turns[0]) + rise, (_tones[1] * _turns[1]) + rise);
        (_sum, _squares) = (_sum + rise, _squares + (rise * rise));
        (_least, _most) = (microvolts < _least ? microvolts : _least, microvolts > _most ? microvolts : _most);
        HasFractions |= !float.IsInteger(microvolts);
        if (++_count >= rateHz && _count >= ShortestWindow)
        {
            EndSecond();
        }
    }

    private void EndSecond()
    {
        bool isRailed = Ads1299Range.IsAtRail(_least) || Ads1299Range.IsAtRail(_most);
        Seconds++;
        _railedSeconds += isRailed ? 1 : 0;
        if (!isRailed && Math.Sqrt((_squares - (_sum * _sum / _count)) / (_count - 1)) is > 0 and double deviation)
        {
            _deviations.Add(deviation);
            Offset = Math.Max(Offset, Math.Abs(_first + (_sum / _count)));
            _mains.AddRange(deviation is >= FlatMicrovolts and < FloatingMicrovolts ? [2 * _tones.Max(tone => tone.Magnitude) / _count] : []);
            _floatingSeconds += deviation >= FloatingMicrovolts ? 1 : 0;
        }

        _sum = _squares = _count = 0;
        Array.Clear(_tones);
    }
}
