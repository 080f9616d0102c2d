using EdgeWave.Device.Ports;

namespace EdgeWave.Sim.Board;

/// <summary>Files in memory, with the ways in which flash goes wrong. Harsher than littlefs, whose appends are atomic.</summary>
public sealed class VirtualFlash : IStorage
{
    /// <summary>For a sector of a W25Q64JV.</summary>
    internal const double TypicalEraseMilliseconds = 45;

    private const int SectorBytes = 4096;

    // The typical time to program a page of a W25Q64JV, during which an ESP32 runs no code from flash or PSRAM.
    private const int PageBytes = 256;
    private const double PageMilliseconds = 0.4;

    private readonly SortedDictionary<string, List<byte>> _files = new(StringComparer.Ordinal);
    private VirtualClock? _clock;
    private long _bytesUntilCut = long.MaxValue;

    /// <summary>How long each append stops the loop, beyond the programming of its pages on a board with a speed.</summary>
    public double WriteMilliseconds { get; set; }

    /// <summary>How long the loop stops for each sector that an append begins. littlefs copies a file's last one into a fresh one.</summary>
    internal double EraseMilliseconds { get; set; }

    /// <summary>Makes every write throw.</summary>
    public bool IsBroken { get; set; }

    /// <summary>Each file's bytes, to look at or to damage.</summary>
    public IDictionary<string, List<byte>> Files => _files;

    /// <summary>All that was ever appended, with a delete counted as one byte.</summary>
    public long BytesWritten { get; private set; }

    /// <summary>The power failed in a write. Nothing more is written until the board is powered again.</summary>
    internal bool HasLostPower { get; private set; }

    /// <summary>Cuts the board's power once that many more of <see cref="BytesWritten"/> have passed.</summary>
    public void CutPowerAfterBytes(long count) => _bytesUntilCut = count;

    public VirtualFlash Copy()
    {
        var copy = new VirtualFlash();
        foreach ((string name, List<byte> bytes) in _files)
        {
            copy._files[name] = [.. bytes];
        }

        return copy;
    }

    public int Length(string file) => _files.TryGetValue(file, out List<byte>? bytes) ? bytes.Count : 0;

    public void Read(string file, int offset, byte[] buffer, int count) => _files[file].CopyTo(offset, buffer, 0, count);

    public void Append(string file, byte[] bytes, int count)
    {
        int written = Write(count);
        double programming = _clock is { CodeTakesTime: true } ? PageMilliseconds * Math.Ceiling((double)count / PageBytes) : 0;
        double erasing = EraseMilliseconds * Math.Ceiling((double)((Length(file) % SectorBytes) + count) / SectorBytes);
        _clock?.Advance((long)((programming + erasing + WriteMilliseconds) * 1e6));
        if (written > 0)
        {
            _files.TryAdd(file, []);
            _files[file].AddRange(bytes.AsSpan(0, written));
        }
    }

    public void Delete(string file)
    {
        if (Write(1) > 0)
        {
            _files.Remove(file);
        }
    }

    internal void PowerOn(VirtualClock clock)
    {
        _clock = clock;
        HasLostPower = false;
    }

    // Returns how many of the bytes reach the flash.
    private int Write(int count)
    {
        if (IsBroken)
        {
            throw new IOException("The virtual flash is broken.");
        }

        int written = HasLostPower ? 0 : (int)Math.Min(count, _bytesUntilCut);
        HasLostPower = written < count;
        _bytesUntilCut = HasLostPower ? long.MaxValue : _bytesUntilCut - written;
        BytesWritten += written;
        return written;
    }
}
