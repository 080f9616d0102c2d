using System.Text.Json;

namespace EdgeWave.Tests.Support;

/// <summary>Asks SciPy, PyWavelets, scikit-learn or MNE, through a script in tests/oracles that reads and prints JSON.</summary>
public static class Oracle
{
    private const string Finder =
        "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ['scipy', 'pywt', 'sklearn', 'mne'])))";

    private static readonly Lazy<string> Interpreter = new(() =>
        new[] { Environment.GetEnvironmentVariable("EDGEWAVE_PYTHON"), "/usr/bin/python3" }
            .FirstOrDefault(path => File.Exists(path) && Outcome.OfProcess(path, ["-c", Finder]).ExitCode == 0));

    public static string Python
    {
        get
        {
            Needs.That(Interpreter.Value is not null, "needs Python with SciPy, PyWavelets, scikit-learn and MNE; EDGEWAVE_PYTHON names it");
            return Interpreter.Value;
        }
    }

    public static JsonElement Ask(string script, object question) =>
        Outcome.OfProcess(Python, [Repository.PathOf($"tests/oracles/{script}")], JsonSerializer.Serialize(question)).Json;
}
