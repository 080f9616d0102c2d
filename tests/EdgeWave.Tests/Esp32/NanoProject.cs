using System.Xml.Linq;

namespace EdgeWave.Tests.Esp32;

/// <summary>A .nfproj and its packages.config, read as XML since no tool here can load them.</summary>
internal sealed class NanoProject(string relativePath)
{
    private readonly XDocument _project = XDocument.Load(Repository.PathOf(relativePath));

    public string Folder { get; } = Path.GetDirectoryName(Repository.PathOf(relativePath));

    public string AssemblyName => Elements("AssemblyName").Single().Value;

    /// <summary>Each as "id version".</summary>
    public IEnumerable<string> Packages => XDocument.Load(Path.Combine(Folder, "packages.config")).Descendants("package")
        .Select(package => $"{package.Attribute("id").Value} {package.Attribute("version").Value}");

    public IEnumerable<string> HintPaths => Elements("HintPath").Select(hint => FullPath(hint.Value));

    public IEnumerable<string> PathsOf(string item) => Elements(item).Select(element => FullPath(element.Attribute("Include").Value));

    private IEnumerable<XElement> Elements(string name) => _project.Descendants().Where(element => element.Name.LocalName == name);

    private string FullPath(string path) => Path.GetFullPath(path.Replace('\\', '/'), Folder);
}
