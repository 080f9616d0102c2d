using EdgeWave.Core;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Tests.Device.Sensing;

public class PacerTests
{
    private readonly Pacer _pacer = new(1_000_000);

    [Fact]
    public void A_lasting_overrun_sheds_the_stages_in_order_and_ten_calm_minutes_bring_them_back()
    {
        Observe(2, isOverrun: true);
        Observe(1);
        Assert.Equal(OptionalStages.None, Observe(2, isOverrun: true));

        Assert.Equal(OptionalStages.Codebook, Observe(1, isOverrun: true));
        Assert.Equal(OptionalStages.Codebook | OptionalStages.Networks, Observe(3, isOverrun: true));
        Assert.Equal(Enum.GetValues<OptionalStages>().Aggregate((all, stage) => all | stage), Observe(100, isOverrun: true));
        Assert.NotEqual(OptionalStages.None, Observe(599));
        Assert.Equal(OptionalStages.None, Observe(1));
    }

    private OptionalStages Observe(int seconds, bool isOverrun = false)
    {
        for (int second = 0; second < seconds; second++)
        {
            _pacer.Observe(isOverrun);
        }

        return _pacer.Shed;
    }
}
