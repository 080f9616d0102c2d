using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EdgeWave.Sim.Chip;

/// <summary>One chip's eight channels from microvolts to a frame: multiplexer, sinc3 filter, offset, noise, gain and clipping.</summary>
/// <remarks>The channels are the lanes of a vector, since a day of EEG is 21 million conversions.</remarks>
internal sealed class AnalogPath
{
    public const int Channels = 8;
    public const int FrameBytes = 27;

    private const float FullScaleCounts = 1 << 23;
    private const float ReferenceMicrovolts = 4_500_000;
    private const float TypicalOffsetMicrovolts = 60;
    private const int NoiseSamples = 1 << 14;
    private const int ElectrodeInput = 0;
    private const int TestInput = 5;

    // The input comes at the data rate, not the modulator's, so five symmetric taps stand in for the sinc3 filter.
    // They are the least-squares fit to its gain up to 0.4 of the data rate, and within 0.02 of it there.
    private const float InnerTap = 0.15685f;
    private const float OuterTap = -0.01049f;

    private readonly Random _random;
    private readonly float[] _unitNoise = new float[NoiseSamples + Channels];
    private readonly Vector256<float> _offsetMicrovolts;
    private Vector256<float> _electrodeShare, _testShare, _countsPerMicrovolt, _noiseMicrovolts;
    private Vector256<float> _past1, _past2, _past3, _past4;
    private bool _isSettled;

    public AnalogPath(bool isIdeal, int seed)
    {
        _random = new Random(seed);
        if (!isIdeal)
        {
            _offsetMicrovolts = PerChannel(_ => TypicalOffsetMicrovolts * ((2 * _random.NextSingle()) - 1));
            for (int index = 0; index < _unitNoise.Length; index++)
            {
                _unitNoise[index] = (float)(Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Math.Tau * _random.NextDouble()));
            }
        }
    }

    public void Configure(RegisterFile registers)
    {
        // Noise grows with the root of the bandwidth.
        float noiseFactor = MathF.Sqrt(8192f / registers.ClocksPerConversion);
        _electrodeShare = PerChannel(channel => registers.InputOf(channel) == ElectrodeInput ? 1 : 0);
        _testShare = PerChannel(channel => registers.InputOf(channel) == TestInput ? 1 : 0);
        _noiseMicrovolts = PerChannel(channel => noiseFactor * NoiseMicrovoltsAt(registers.GainOf(channel)));
        _countsPerMicrovolt = PerChannel(channel =>
            registers.IsPowered(channel) && registers.IsReferenceOn ? registers.GainOf(channel) * FullScaleCounts / ReferenceMicrovolts : 0);
    }

    /// <summary>The chip holds back DRDY until a restarted filter has settled, so the next frame shows no transient.</summary>
    public void RestartFilter() => _isSettled = false;

    /// <summary>Writes the 24 bytes that follow a frame's status word. An open electrode drives its channel to the rail.</summary>
    public void Convert(ReadOnlySpan<float> microvolts, int openChannels, float testMicrovolts, Span<byte> samples)
    {
        Vector256<float> electrodes = Vector256.Create(microvolts);
        if (openChannels != 0)
        {
            Vector256<int> bits = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
            Vector256<float> isOpen = Vector256.Equals(Vector256.Create(openChannels) & bits, bits).AsSingle();
            electrodes = Vector256.ConditionalSelect(isOpen, Vector256.Create(ReferenceMicrovolts), electrodes);
        }

        Vector256<float> input = (electrodes * _electrodeShare) + (_testShare * testMicrovolts);
        Vector256<float> noise = Vector256.Create<float>(_unitNoise, _random.Next(NoiseSamples)) * _noiseMicrovolts;
        Vector256<float> scaled = (Filter(input) + _offsetMicrovolts + noise) * _countsPerMicrovolt;
        Vector256<int> counts = Vector256.ConvertToInt32(
            Vector256.Round(Vector256.Clamp(scaled, Vector256.Create(-FullScaleCounts), Vector256.Create(FullScaleCounts - 1))));
        Vector128<byte> bigEndian = Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
        Vector128<byte> upper = Vector128.Shuffle(counts.GetUpper().AsByte(), bigEndian);
        Vector128.Shuffle(counts.GetLower().AsByte(), bigEndian).CopyTo(samples);
        MemoryMarshal.Write(samples[12..], upper.AsInt64()[0]);
        MemoryMarshal.Write(samples[20..], upper.AsInt32()[2]);
    }

    private static float NoiseMicrovoltsAt(int gain) =>
        gain switch { 1 => 1.08f, 2 => 0.57f, 4 => 0.31f, 6 => 0.23f, 8 => 0.20f, 12 => 0.16f, _ => 0.14f };

    private static Vector256<float> PerChannel(Func<int, float> value) => Vector256.Create([.. Enumerable.Range(0, Channels).Select(value)]);

    private Vector256<float> Filter(Vector256<float> input)
    {
        if (!_isSettled)
        {
            _isSettled = true;
            _past1 = _past2 = _past3 = _past4 = input;
        }

        // Written as differences from the middle sample, so that a large DC offset passes without rounding.
        Vector256<float> middle = _past2;
        Vector256<float> output = middle + (InnerTap * (_past1 - middle + (_past3 - middle))) + (OuterTap * (input - middle + (_past4 - middle)));
        (_past4, _past3, _past2, _past1) = (_past3, _past2, _past1, input);
        return output;
    }
}
