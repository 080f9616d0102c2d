using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Core.Head;
using EdgeWave.Esp32.Boards;

namespace EdgeWave.Tests.Esp32;

/// <summary>What a builder orders and solders by must be what the firmware drives.</summary>
public class HardwarePagesTests
{
    private static readonly string[][] Parts = [.. File.ReadAllLines(Repository.PathOf("hardware/parts.csv")).Skip(1).Select(line => line.Split(','))];

    public static TheoryData<string> Builds => [.. BoardChoice.Profiles().Select(profile => profile.Name)];

    [Theory]
    [MemberData(nameof(Builds))]
    public void The_pin_table_is_the_profiles(string build) => Assert.Equal(
        PinsOf(build), Find($"{build}.md", @"^\| `(\w+)` \| (\d+|None) \|").ToDictionary(row => row[1], row => row[2] == "None" ? BoardProfile.Tied : Number(row[2])));

    [Fact]
    public void The_diagram_shows_the_recommended_builds_pins() =>
        Assert.Equal(PinsOf("feather-hackeeg"), Find("wiring.svg", @"id=""(\w+)""[^<]*GPIO (\d+)").ToDictionary(label => label[1], label => Number(label[2])));

    [Theory]
    [MemberData(nameof(Builds))]
    public void Each_pin_has_one_job_and_can_do_it(string build)
    {
        int[] flashPsramUsbAndBoot = [0, 1, 2, 3, 6, 7, 8, 9, 10, 11, 12, 15, 16, 17];
        Dictionary<string, int> pins = PinsOf(build).Where(pin => pin.Value != BoardProfile.Tied || pin.Key is not ("ChipReset" or "ChipStart" or "ChipPowerDown")).ToDictionary();

        Assert.Distinct(pins.Values);
        Assert.Empty(pins.Values.Intersect(flashPsramUsbAndBoot));
        Assert.All(pins.Where(pin => pin.Key is not ("SpiIn" or "BatterySense")), pin => Assert.InRange(pin.Value, 0, 33));
        Assert.InRange(pins["BatterySense"], 32, 35);
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void The_leads_reach_the_inputs_that_the_firmware_expects(string build)
    {
        Wiring wiring = ProfileOf(build).Wiring;
        var montage = Montage.Of(wiring);
        var inputs = new ReferentialInputs(montage);
        IEnumerable<string> expected = wiring == Wiring.Referential
            ? Enumerable.Range(0, inputs.Count).Select(input => $"IN{input + 1}P {Electrodes.Name(inputs.ElectrodeAt(input))}").Append("REF Reference")
            : Enumerable.Range(0, montage.Count).SelectMany(channel => montage.Label(channel).Split('-').Zip("PN", (name, end) => $"IN{channel + 1}{end} {name}"));

        Assert.Equal(expected, LeadsOf(build).Where(lead => lead[2] != "Bias").SelectMany(lead => lead[3].Split(", ").Select(input => $"{input} {lead[2]}")));
        Assert.Distinct(LeadsOf(build).Select(lead => lead[1]));
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void The_parts_list_has_the_builds_amplifier_and_enough_for_each_lead(string build)
    {
        string[] Row(string part) => Parts.Single(row => row[0] == build && row[1].StartsWith(part, StringComparison.Ordinal));
        int Count(string part) => Number(Row(part)[4]);
        int leads = LeadsOf(build).Length;

        Assert.EndsWith(Row("Amplifier")[3], Find($"{build}.md", "^# .*").Single()[0], StringComparison.Ordinal);
        Assert.Equal((leads, leads - 1, (leads + 3) / 4, (leads + 9) / 10), (Count("Lead resistor"), Count("Lead capacitor"), Count("ESD"), Count("Cup electrodes")));
    }

    [Fact]
    public void The_page_lists_what_the_CSV_does() =>
        Assert.Equal(Parts, Find("parts.md", @"^\| ([\w-]+) \| (.*) \| (.*) \| (.*) \| (\d+) \| (\d+) \|$").Select(row => row[1..]));

    [Fact]
    public void The_prices_add_up_to_those_on_the_page_and_in_the_README()
    {
        Assert.All(Parts.Select(row => row[0]).Distinct().Where(build => build != "both"), build =>
        {
            int total = Parts.Where(row => row[0] == build || (row[0] == "both" && build != "hub")).Sum(row => Number(row[5]));
            Assert.Equal(total, Number(Find("parts.md", $@"^\| \[?`{build}`.* (\d+) \|$").Single()[1]));
            Assert.Single(Find("../README.md", $@"(estimated|or|adds) {total}\b"));
        });
    }

    private static BoardProfile ProfileOf(string build) => BoardChoice.Profiles().Single(profile => profile.Name == build);

    private static Dictionary<string, int> PinsOf(string build) =>
        typeof(BoardProfile).GetFields().Where(field => field.FieldType == typeof(int) && !field.IsLiteral).ToDictionary(pin => pin.Name, pin => (int)pin.GetValue(ProfileOf(build)));

    private static string[][] LeadsOf(string build) => Find($"{build}.md", @"^\| (\d+) \| (\w+) \| ([\w, ]+) \|");

    private static string[][] Find(string page, string pattern) =>
        [.. Regex.Matches(File.ReadAllText(Repository.PathOf("hardware/" + page)), pattern, RegexOptions.Multiline).Select(match => match.Groups.Values.Select(group => group.Value).ToArray())];

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
