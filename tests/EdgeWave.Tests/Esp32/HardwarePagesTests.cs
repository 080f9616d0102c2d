using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Core.Head;
using EdgeWave.Esp32;

namespace EdgeWave.Tests.Esp32;

/// <summary>What a builder solders by must be what the firmware drives.</summary>
public class HardwarePagesTests
{
    private static readonly Dictionary<string, int> FirmwarePins = typeof(Pins).GetFields().ToDictionary(pin => pin.Name, pin => (int)pin.GetRawConstantValue());

    [Fact]
    public void The_pin_table_is_the_firmwares() =>
        Assert.Equal(FirmwarePins, Find("wiring.md", @"^\| `(\w+)` \| (\d+) \|").ToDictionary(row => row[1].Value, row => Number(row[2])));

    [Fact]
    public void The_diagram_shows_the_firmwares_pins() =>
        Assert.Equal(FirmwarePins, Find("wiring.svg", @"id=""(\w+)""[^<]*GPIO (\d+)").ToDictionary(label => label[1].Value, label => Number(label[2])));

    [Fact]
    public void Each_pin_has_one_job_and_can_do_it()
    {
        int[] flashPsramUsbAndBoot = [0, 1, 2, 3, 6, 7, 8, 9, 10, 11, 12, 15, 16, 17];
        int[] outputsAndPullUps = [Pins.SpiClock, Pins.SpiOut, Pins.ChipSelect, Pins.ChipReset, Pins.Buzzer, Pins.DataReady, Pins.Button];

        Assert.Distinct(FirmwarePins.Values);
        Assert.Empty(FirmwarePins.Values.Intersect(flashPsramUsbAndBoot));
        Assert.All(outputsAndPullUps, pin => Assert.InRange(pin, 0, 33));
        Assert.InRange(Pins.BatterySense, 32, 35);
    }

    [Fact]
    public void The_channel_table_is_the_default_montage()
    {
        var montage = Montage.Wearable();

        Assert.Equal(
            Enumerable.Range(0, montage.Count).Select(channel => $"{channel + 1} {montage.Label(channel)}"),
            Find("electrodes.md", @"^\| (\d) \| (\w+) to IN\1P \| (\w+) to IN\1N \|").Select(row => $"{row[1]} {row[2]}-{row[3]}"));
    }

    [Fact]
    public void The_prices_add_up() =>
        Assert.Equal(Number(Find("parts.md", @"\*\*(\d+)\*\* \|$").Single()[1]), Find("parts.md", @"\| (\d+) \|$").Sum(row => Number(row[1])));

    private static IEnumerable<GroupCollection> Find(string page, string pattern) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf("hardware/" + page)), pattern, RegexOptions.Multiline).Select(match => match.Groups);

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);
}
