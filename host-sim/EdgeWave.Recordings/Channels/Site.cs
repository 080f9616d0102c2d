using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Core.Head;

namespace EdgeWave.Recordings.Channels;

/// <summary>A place on the scalp by its 10-10 name, in the coordinates of <see cref="Electrodes"/>.</summary>
internal sealed partial record Site(string Name, double X, double Y)
{
    // The ring through Fpz, T7 and Oz.
    private const double RingRadius = 80;

    private static readonly Dictionary<string, string> OtherNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["T3"] = "T7",
        ["T4"] = "T8",
        ["T5"] = "P7",
        ["T6"] = "P8",
        ["T1"] = "FT9",
        ["T2"] = "FT10",
        ["M1"] = "A1",
        ["M2"] = "A2",
        ["01"] = "O1",
        ["02"] = "O2",
    };

    // Each row of the 10-10 system, by how many tenths of the way from the nose to the back of the head it lies.
    private static readonly (string Name, int Tenths)[] Rows =
        [("AF", 2), ("F", 3), ("FC", 4), ("FT", 4), ("C", 5), ("T", 5), ("CP", 6), ("TP", 6), ("P", 7), ("PO", 8)];

    public bool IsEar => Name is "A1" or "A2";

    /// <summary>The nearest electrode on the same side that the device has a number for.</summary>
    public int Electrode => Enumerable.Range(0, Electrodes.Count)
        .Where(electrode => Math.Sign(Electrodes.X(electrode)) == Math.Sign(X))
        .MinBy(electrode => DistanceTo(Of(electrode)));

    public static Site Of(int electrode) => new(Electrodes.Name(electrode), Electrodes.X(electrode), Electrodes.Y(electrode));

    /// <summary>The site with this old or modern name in any case, or null.</summary>
    public static Site? Named(string name)
    {
        int electrode = Electrodes.Find(OtherNames.GetValueOrDefault(name, name));
        return electrode == Electrodes.None ? OnGrid(name) : Of(electrode);
    }

    public double DistanceTo(Site other) => double.Hypot(X - other.X, Y - other.Y);

    private static Site? OnGrid(string name)
    {
        Match match = RowAndColumn().Match(name.ToUpperInvariant());
        (string row, int tenths) = Array.Find(Rows, row => row.Name == match.Groups[1].Value);
        if (row is null)
        {
            return null;
        }

        // Odd columns lie left and even ones right; 7 and 8 are on the ring.
        int column = match.Groups[2].Value == "Z" ? 0 : int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        double outwards = (column + 1) / 2 / 4.0;
        double midlineY = RingRadius * (5 - tenths) / 4;
        (double sine, double cosine) = double.SinCosPi(tenths / 10.0);
        double x = RingRadius * sine * outwards * (column % 2 == 1 ? -1 : 1);
        return new Site(column == 0 ? row + "z" : row + column, x, double.Lerp(midlineY, RingRadius * cosine, outwards));
    }

    [GeneratedRegex("^([A-Z]{1,2}?)(Z|10|[1-9])$")]
    private static partial Regex RowAndColumn();
}
