using CsCheck;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Tests.Core.SpikeWave;

public class MedianSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(1 << 22)]
    public void It_finds_what_sorting_finds(int largest) => Gen.Int[-largest, largest].Array[75].Sample(
        values =>
        {
            var search = new MedianSearch([.. values]);
            search.Begin();
            while (search.Step() != 0)
            {
            }

            return search.Median == values.Order().ElementAt(37);
        },
        seed: "0000000000aa",
        iter: 200,
        threads: 1);
}
