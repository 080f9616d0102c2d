using EdgeWave.Core.Head;

namespace EdgeWave.Tests.Core.Head;

public class FieldTests
{
    [Fact]
    public void The_support_is_the_lowest_of_the_highest_channels_that_are_left_by_taking_away_each_electrode()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            int count = random.Next(1, 9), channels = random.Next(1, 1 << count);
            int[] positive = [.. Enumerable.Range(0, count).Select(_ => random.Next(2, 6))], negative = [.. positive.Select(_ => random.Next(6, 9))];
            int[] values = [.. positive.Select(_ => random.Next(-1000, 1000))];
            int[] good = [.. Enumerable.Range(0, count).Where(channel => (channels >> channel & 1) != 0)];
            var field = new Field(new Montage(positive, negative));

            field.Find(values, channels);

            int highest = good.Max(channel => values[channel]);
            int Without(int electrode) => good.Where(c => positive[c] != electrode && negative[c] != electrode).Select(c => values[c]).DefaultIfEmpty(highest).Max();
            Assert.Equal((highest, Enumerable.Range(0, 9).Min(Without)), (values[field.Leader], values[field.Support]));
        }
    }

    [Fact]
    public void One_side_of_the_forehead_does_not_support_the_other()
    {
        var field = new Field(Montage.Wearable());

        field.Find([9, 3, 0, 0, 8, 2, 0, 1], channels: 0xFF);

        Assert.Equal((0, 1), (field.Leader, field.Support));
    }

    [Fact]
    public void Channels_of_unknown_place_share_no_electrode()
    {
        int[] unknown = [Electrodes.None, Electrodes.None, Electrodes.None];
        var field = new Field(new Montage(unknown, unknown));

        field.Find([5, 9, 7], channels: 0b111);

        Assert.Equal((1, 2), (field.Leader, field.Support));
    }
}
