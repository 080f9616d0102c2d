using EdgeWave.Esp32;

namespace EdgeWave.Tests.Esp32;

/// <summary>On the desktop's file system, whose calls nanoFramework mirrors.</summary>
public sealed class FlashStorageTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private FlashStorage Storage => new(_folder.Root + "/");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Appended_bytes_are_read_back_from_any_offset()
    {
        Storage.Append("log", [1, 2, 3, 99], 3);
        Storage.Append("log", [4, 5], 2);
        byte[] buffer = new byte[4];

        Storage.Read("log", 2, buffer, 3);

        Assert.Equal(5, Storage.Length("log"));
        Assert.Equal([3, 4, 5, 0], buffer);
    }

    [Fact]
    public void A_deleted_file_is_empty_and_may_be_deleted_again()
    {
        Storage.Append("log", [1], 1);

        Storage.Delete("log");
        Storage.Delete("log");

        Assert.Equal(0, Storage.Length("log"));
    }

    [Fact]
    public void Reading_past_the_end_fails_instead_of_hanging()
    {
        Storage.Append("log", [1, 2], 2);

        Assert.Throws<IOException>(() => Storage.Read("log", 1, new byte[2], 2));
    }
}
