using EdgeWave.Device.Ports;
using EdgeWave.Esp32;
using EdgeWave.Esp32.Bluetooth;

namespace EdgeWave.Tests.Esp32;

public sealed class PasskeyTests : IDisposable
{
    private readonly ScratchFolder _flash = new();

    public void Dispose() => _flash.Dispose();

    [Fact]
    public void A_device_keeps_its_first_passkey()
    {
        int first = Start(random: 23_456);

        Assert.Equal(first, Start(random: 999));
        Assert.Equal("123456", File.ReadAllText(_flash.PathOf("passkey")));
    }

    [Theory]
    [InlineData(0, 100_000)]
    [InlineData(899_999, 999_999)]
    [InlineData(900_000, 100_000)]
    [InlineData(-1, 183_647)]
    public void A_new_passkey_follows_the_random_number_and_has_six_digits(int random, int passkey) => Assert.Equal(passkey, Start(random));

    [Fact]
    public void A_passkey_that_the_builder_wrote_is_used()
    {
        File.WriteAllText(_flash.PathOf("passkey"), "804711\r\n");

        Assert.Equal(804_711, Start(random: 5));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1234")]
    [InlineData("12a456")]
    [InlineData("000000")]
    public void A_damaged_file_is_replaced_for_good(string text)
    {
        File.WriteAllText(_flash.PathOf("passkey"), text);

        Assert.Equal(100_005, Start(random: 5));
        Assert.Equal(100_005, Start(random: 6));
    }

    [Fact]
    public void A_failing_flash_gives_a_random_passkey_and_does_not_stop_the_start() =>
        Assert.Equal(100_007, Passkey.LoadOrCreate(new FlashStorage(_flash.PathOf("missing/")), new Dice(7)));

    private int Start(int random) => Passkey.LoadOrCreate(new FlashStorage(_flash.Root + "/"), new Dice(random));

    private sealed class Dice(int next) : ISystem
    {
        public int Random() => next;

        public void Reboot(Exception cause) => throw cause;
    }
}
