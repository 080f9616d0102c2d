using System.Text.RegularExpressions;

namespace EdgeWave.Tests.Docs;

public partial class LinkTests
{
    private static IEnumerable<string> Pages => new[] { "docs", "hardware", "firmware" }
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories)).Append(Repository.PathOf("README.md"));

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading() => Assert.Empty(Pages.SelectMany(page => Link().Matches(File.ReadAllText(page))
        .Where(link => !Leads(page, link.Groups["file"].Value, link.Groups["heading"].Value)).Select(link => $"{Path.GetFileName(page)}: {link}")));

    [Fact]
    public void The_README_lists_every_page() => Assert.All(
        Directory.GetFiles(Repository.PathOf("docs"), "*.md"), page => Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Repository.PathOf("README.md"))));

    private static bool Leads(string page, string file, string heading)
    {
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
        return Path.Exists(target) && (heading == "" || File.ReadLines(target).Where(line => line.StartsWith('#'))
            .Any(line => NotInAnchor().Replace(line.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-') == heading));
    }

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<heading>[^)\s]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
