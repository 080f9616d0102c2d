using System.Buffers.Binary;
using System.IO.Compression;
using EdgeWave.Core.Models;

namespace EdgeWave.Tests.Core.Models;

public class Crc32Tests
{
    [Fact]
    public void The_published_check_value_comes_out() => Assert.Equal(0xCBF43926, (uint)Crc32.Append(0, "123456789"u8.ToArray(), 0, 9));

    [Theory]
    [InlineData(1)]
    [InlineData(255)]
    [InlineData(8192)]
    public void It_equals_the_checksum_that_zlib_puts_in_a_gzip_file_also_in_two_parts(int length)
    {
        byte[] bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        int expected = BinaryPrimitives.ReadInt32LittleEndian(packed.ToArray().AsSpan(^8));
        int cut = length / 3;
        Assert.Equal(expected, Crc32.Append(0, bytes, 0, length));
        Assert.Equal(expected, Crc32.Append(Crc32.Append(0, bytes, 0, cut), bytes, cut, length - cut));
    }
}
