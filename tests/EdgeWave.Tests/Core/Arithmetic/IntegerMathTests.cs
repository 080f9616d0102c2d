using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Tests.Core.Arithmetic;

public class IntegerMathTests
{
    private static IEnumerable<long> Values()
    {
        var chance = new Random(1);
        return Enumerable.Range(0, 20_000).Select(i => 1 + (chance.NextInt64(long.MaxValue - 1) >> (i % 63)))
            .Concat(Enumerable.Range(1, 62).SelectMany(bits => new[] { (1L << bits) - 1, 1L << bits }));
    }

    [Fact]
    public void The_logarithm_is_within_four_hundredths_of_a_decibel() =>
        Assert.All(Values(), value => Assert.Equal(256 * Math.Log2(value), IntegerMath.Log2(value), tolerance: 3.4));

    [Fact]
    public void The_square_root_is_exact() => Assert.All(Values(), value =>
    {
        Int128 root = IntegerMath.SquareRoot(value);
        Assert.True(root * root <= value && (root + 1) * (root + 1) > value);
    });

    [Theory]
    [InlineData(128)]
    [InlineData(2500)]
    public void Sine_and_cosine_hold_27_bits_all_round_the_circle(int whole) => Assert.All(Enumerable.Range(-whole, 3 * whole), part =>
    {
        Assert.Equal(Math.Cos(Math.Tau * part / whole) * (1 << 30), IntegerMath.Cosine(part, whole), tolerance: 8);
        Assert.Equal(Math.Sin(Math.Tau * part / whole) * (1 << 30), IntegerMath.Sine(part, whole), tolerance: 8);
    });
}
