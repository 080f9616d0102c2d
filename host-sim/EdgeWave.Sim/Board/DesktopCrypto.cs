using EdgeWave.Device.Ports;
using EdgeWave.Sim.Client;

namespace EdgeWave.Sim.Board;

/// <summary>.NET's cryptography in place of the board's. Its random bytes follow a seed, so that a run can be repeated.</summary>
internal sealed class DesktopCrypto(int seed) : ICrypto
{
    private readonly Random _random = new(~seed & int.MaxValue);

    public byte[] Hmac(byte[] key, byte[] data) => Primitives.Hmac(key, data);

    public byte[] EncryptBlocks(byte[] key, byte[] blocks) => Primitives.EncryptBlocks(key, blocks);

    public void FillRandom(byte[] bytes) => _random.NextBytes(bytes);
}
