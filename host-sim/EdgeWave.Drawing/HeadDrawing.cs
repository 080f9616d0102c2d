using EdgeWave.Core.Head;

namespace EdgeWave.Drawing;

/// <summary>The head from above with the nose up, and a dot for each channel midway between its electrodes.</summary>
/// <remarks>Channels whose place is not known are left out.</remarks>
public sealed record HeadDrawing(Montage Montage)
{
    private const double Size = 250;

    /// <summary>Per channel, -1 to 1: the strength of its dot's colour, red above 0 and blue below.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>Lines between channels, each with a strength of 0 to 1.</summary>
    public IReadOnlyList<(int From, int To, double Strength)> Edges { get; init; } = [];

    /// <summary>A place to mark with a cross, in the coordinates of <see cref="Electrodes"/>.</summary>
    public (int X, int Y)? Origin { get; init; }

    public Html Draw(string description)
    {
        IEnumerable<int> placed = Enumerable.Range(0, Montage.Count).Where(IsPlaced);
        return Svg.Picture(Size, Size, description, style: "head", content: Html.Of($"""
            <g transform="translate({Size / 2} {Size / 2})">
            <path class="outline" d="M-13-99L0-116L13-99M-99-16c-15-8-15 40 0 32M99-16c15-8 15 40 0 32"/><circle class="outline" r="100"/>
            {Svg.Text(-105, -95, "Left", "quiet middle")}{Svg.Text(105, -95, "Right", "quiet middle")}
            {Edges.Where(edge => IsPlaced(edge.From) && IsPlaced(edge.To)).Select(Edge)}{placed.Select(Dot)}{placed.Select(Label)}{Cross()}
            </g>
            """));
    }

    private bool IsPlaced(int channel) => Montage.Positive(channel) != Electrodes.None;

    private Html Edge((int From, int To, double Strength) edge) => Html.Of($"""
        <path class="edge" stroke-width="{0.5 + (3 * edge.Strength)}" d="M{Montage.X(edge.From)} {-Montage.Y(edge.From)}L{Montage.X(edge.To)} {-Montage.Y(edge.To)}"/>
        """);

    private Html Dot(int channel)
    {
        double weight = Math.Clamp(Weights?[channel] ?? 0, -1, 1);
        Html place = Html.Of($"cx=\"{Montage.X(channel)}\" cy=\"{-Montage.Y(channel)}\" r=\"7\"");
        return Html.Of($"""<circle class="dot" {place}/><circle class="{(weight < 0 ? "below" : "above")}" fill-opacity="{Math.Abs(weight)}" {place}/>""");
    }

    private Html Label(int channel) => Svg.Text(Montage.X(channel), 14 - Montage.Y(channel), Montage.Label(channel), "site middle");

    private Html Cross() => Origin is (int x, int y) ? Html.Of($"""<path class="origin" d="M{x - 6} {-y - 6}l12 12m0-12l-12 12"/>""") : Html.Empty;
}
