using EdgeWave.Ads1299;
using EdgeWave.Core;

namespace EdgeWave.RealBoards.Spi;

/// <summary>An ADS1299 read through the firmware's own driver. A desktop can only poll DRDY, so lost frames are told from the time.</summary>
internal sealed class Ads1299Link : IBoardLink
{
    private const int PollMicroseconds = 1000;
    private const double FrameSeconds = 1.0 / Sampling.FramesPerSecond;
    private const int FramesBetweenChecks = 4 * Sampling.FramesPerSecond;

    private readonly Ads1299Driver _driver;
    private readonly IDelay _delay;
    private readonly Func<double> _seconds;
    private readonly IDisposable? _bus;
    private double _nextDue;
    private long _frames;

    /// <param name="driver">Not yet started.</param>
    /// <param name="settings">At a gain of 24 and 250 frames a second.</param>
    /// <param name="delay">The same as the driver's.</param>
    /// <param name="seconds">A monotonic clock.</param>
    /// <param name="bus">Disposed with the link.</param>
    public Ads1299Link(Ads1299Driver driver, Ads1299Settings settings, IDelay delay, Func<double> seconds, IDisposable? bus = null)
    {
        (_driver, _delay, _seconds, _bus) = (driver, delay, seconds, bus);
        if (driver.Start(settings) is var result and not StartResult.Started)
        {
            throw new IOException(result switch
            {
                StartResult.NoChip => "no ADS1299 answers; check its power and wiring",
                StartResult.TooFewChannels => "the chip has fewer than eight channels",
                _ => "the chip's registers do not read back as written; check the wiring",
            });
        }

        _nextDue = seconds();
    }

    public BoardFrame Read()
    {
        if (++_frames % FramesBetweenChecks == 0 && !_driver.IsConfigured())
        {
            throw new IOException("the chip has lost its settings");
        }

        int lost = 0;
        for (double start = _seconds(), now = start; ; now = _seconds())
        {
            int result = _driver.Read();
            if (result == 0)
            {
                _nextDue = Math.Max(_nextDue, now);
            }
            else
            {
                // The chip's clock may be 2.5 % off either way, so the estimate follows what the polls find.
                int missed = (int)Math.Max(0, (now - _nextDue) / FrameSeconds);
                _nextDue = Math.Min(_nextDue + ((missed + 1) * FrameSeconds), now + FrameSeconds);
                lost += missed;
                if (result > 0)
                {
                    return new BoardFrame(Array.ConvertAll(_driver.Counts, BoardFrame.ToMicrovolts), lost, _driver.LeadOffChannels);
                }

                lost++;
            }

            if (now - start > IBoardLink.LongestSilence.TotalSeconds)
            {
                throw new IOException("the chip sends no frames");
            }

            _delay.WaitMicroseconds(PollMicroseconds);
        }
    }

    public void Dispose() => _bus?.Dispose();
}
