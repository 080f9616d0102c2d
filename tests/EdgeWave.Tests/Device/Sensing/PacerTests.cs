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

    [Theory]
    [InlineData(3, false)]
    [InlineData(30, true)]
    [InlineData(200, false)]
    public void Only_a_steady_moderate_loss_of_frames_shortens_the_detectors_share_of_a_frame(int lostPerSecond, bool yields)
    {
        Observe(10, lostFrames: lostPerSecond);

        Assert.Equal(yields, _pacer.Allowance < SeizureDetector.FrameAllowance);
    }

    private OptionalStages Observe(int seconds, bool isOverrun = false, int lostFrames = 0)
    {
        for (int second = 0; second < seconds; second++)
        {
            _pacer.Observe(isOverrun, lostFrames);
        }

        return _pacer.Shed;
    }
}
