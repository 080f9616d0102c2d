using System.Text.RegularExpressions;

namespace EdgeWave.Tests.Esp32;

/// <summary>Nothing else in this build reads the .nfproj files, so only these tests notice when one goes stale.</summary>
public class ProjectFileTests
{
    private const string App = "firmware/EdgeWave.Esp32/EdgeWave.Esp32.nfproj";
    private const string BoardTests = "tests/NFUnitTest/NFUnitTest.nfproj";

    private static readonly string[] Libraries = [.. new[] { "Ads1299", "Core", "Device" }.Select(name => $"firmware/EdgeWave.Esp32/Libraries/{name}/Esp32.{name}.nfproj")];
    private static readonly NanoProject[] All = [.. Libraries.Append(App).Append(BoardTests).Select(path => new NanoProject(path))];

    [Theory]
    [InlineData(App)]
    [InlineData(BoardTests)]
    public void A_project_lists_exactly_the_sources_in_its_folder(string path)
    {
        var project = new NanoProject(path);

        Assert.Equal(FilesUnder(project.Folder, "*.cs").Order(), project.PathsOf("Compile").Order());
    }

    [Fact]
    public void The_app_takes_every_portable_source_through_a_library_of_the_same_name()
    {
        Assert.Equal(Libraries.Select(Repository.PathOf), new NanoProject(App).PathsOf("ProjectReference"));
        Assert.All(Libraries.Select(path => new NanoProject(path)), library =>
            Assert.Equal([Repository.PathOf($"firmware/{library.AssemblyName}/**/*.cs")], library.PathsOf("Compile")));
    }

    [Fact]
    public void References_point_into_exactly_the_pinned_packages() => Assert.All(All, project =>
        Assert.Equal(
            project.Packages.Select(package => Repository.PathOf($"packages/{package.Replace(' ', '.')}/lib")),
            project.HintPaths.Select(Path.GetDirectoryName).Distinct()));

    [Fact]
    public void Restoring_the_apps_packages_serves_its_libraries_too() =>
        Assert.Empty(Libraries.SelectMany(path => new NanoProject(path).Packages).Except(new NanoProject(App).Packages));

    [Fact]
    public void The_compile_check_stands_for_the_pinned_versions()
    {
        string folder = Repository.PathOf("firmware/NanoCompile");
        string[] declared =
        [
            .. FilesUnder(Path.Combine(folder, "Packages"), "*.cs").Select(file => Regex.Match(File.ReadLines(file).First(), @"nanoFramework\S+ [\d.]+").Value),
            "nanoFramework.CoreLibrary " + Regex.Match(File.ReadAllText(Path.Combine(folder, "Directory.Build.props")), "<NanoCoreVersion>(.+)<").Groups[1].Value,
        ];
        string[] pinned = [.. All.SelectMany(project => project.Packages).Distinct()];

        Assert.Empty(declared.Except(pinned));
        Assert.Distinct(pinned.Select(package => package.Split(' ')[0]));
    }

    [Fact]
    public void Every_project_is_in_the_solution()
    {
        IEnumerable<string> listed = Regex.Matches(File.ReadAllText(Repository.PathOf("EdgeWave.sln")), @"""([^""]+\.(cs|nf)proj)""")
            .Select(match => Repository.PathOf(match.Groups[1].Value.Replace('\\', '/')));

        Assert.Equal(FilesUnder(Repository.Root, "*.??proj").Order(), listed.Order());
    }

    private static IEnumerable<string> FilesUnder(string folder, string pattern) => Directory.EnumerateFiles(folder, pattern).Concat(
        Directory.EnumerateDirectories(folder)
            .Where(inner => Path.GetFileName(inner) is not (['.', ..] or "artifacts" or "bin" or "obj" or "node_modules" or "packages"))
            .SelectMany(inner => FilesUnder(inner, pattern)));
}
