using CsCheck;
using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Tests.Core.SpikeWave;

public class MedianSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(1 << 22)]
    public void It_finds_what_sorting_finds(int largest) => Gen.Int[-largest, largest].Array[75].Holds(
        200,
        values =>
        {
            var search = new MedianSearch([.. values]);
            search.Begin();
            while (search.Step())
            {
            }

            Assert.Equal(values.Order().ElementAt(37), search.Median);
        });
}
