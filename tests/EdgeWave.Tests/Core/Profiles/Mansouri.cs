using System.Text.Json;
using EdgeWave.Core.Head;

namespace EdgeWave.Tests.Core.Profiles;

/// <summary>Asks tests/oracles/mansouri.py.</summary>
internal static class Mansouri
{
    public static Dictionary<string, object> HeadOf(Montage montage)
    {
        int[] all = [.. Enumerable.Range(0, montage.Count)];
        int[] In(Regions regions) => [.. all.Where(channel => (montage.RegionsOf(channel) & regions) != 0)];
        return new()
        {
            ["lobes"] = Enumerable.Range(0, 7).Select(lobe => In((Regions)(1 << lobe))),
            ["regions"] = new[] { Regions.Left, Regions.Right, Regions.Frontal, Regions.Temporal, Regions.Parietal, Regions.Occipital, Regions.Central }.Select(In).Append(all),
            ["positions"] = all.Select(channel => new[] { montage.X(channel), montage.Y(channel) }),
        };
    }

    public static object Question(object head, params (string Constant, double Value)[] changed) =>
        new { head, changed = changed.ToDictionary(change => change.Constant, change => change.Value) };

    public static JsonElement[][] Ask(IEnumerable<object> questions) =>
        [.. Oracle.Ask("mansouri.py", questions).EnumerateArray().Select(answer => answer.EnumerateArray().ToArray())];

    public static bool AgreesOnOrigin(JsonElement theirs, Regions origin, int x, int y) =>
        origin == (theirs.GetProperty("lobe").GetInt32() is >= 0 and var lobe ? (Regions)(1 << lobe) : Regions.None)
        && Math.Abs(theirs.GetProperty("centroid")[0].GetDouble() - x) <= 1 && Math.Abs(theirs.GetProperty("centroid")[1].GetDouble() - y) <= 1;

    /// <summary>The core rounds the ratio up.</summary>
    public static bool AgreesOnConnection(JsonElement theirs, int percent) => percent == Math.Ceiling(theirs.GetProperty("connection").GetDouble() - 1e-9);
}
