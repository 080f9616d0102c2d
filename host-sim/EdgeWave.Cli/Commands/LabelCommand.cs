using System.CommandLine;
using System.Text;
using EdgeWave.Cli.Label;
using EdgeWave.Recordings;
using EdgeWave.Sim.Client;

namespace EdgeWave.Cli.Commands;

internal sealed class LabelCommand : EdgeWaveCommand
{
    private const string KeyVariable = "EDGEWAVE_KEY";
    private const string ConsolePrefix = "EdgeWave key ";

    // Beyond this the squares of a small label are too fine for a cheap camera.
    private const int MaxAddressLength = 200;

    private readonly Option<string> _page = new("--page") { HelpName = "URL", Required = true, Description = "Where you host the caregiver's page." };
    private readonly Option<string> _out = new("--out") { HelpName = "OUT.html", Description = "Writes a label to print. Default: draws it in the terminal." };

    public LabelCommand(Terminal terminal)
        : base(
            terminal,
            "label",
            $"Makes the QR label that gives a phone the wearable's key. Reads the key's code from {KeyVariable}, or else from standard input.",
            "edgewave label --page https://example.org/edgewave/ --out label.html")
    {
        Add(_page);
        Add(_out);
    }

    protected override void Run(ParseResult arguments)
    {
        Uri page = ParsePage(arguments.GetRequiredValue(_page));
        string? path = arguments.GetValue(_out);
        if (path is not null)
        {
            AtomicFile.CheckWritable(path);
        }

        var label = new KeyLabel(ReadKey(), page);
        if (path is not null)
        {
            WriteForOwnerOnly(path, label.ToHtml());
        }

        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { label.Code, label.Link, File = path });
        }
        else if (path is not null)
        {
            Terminal.Print($"Wrote {path}. Print it, then delete it: it holds the key.");
        }
        else
        {
            Terminal.Out.Write(label.ToTerminalText(hasColours: Terminal.IsInteractive));
            Terminal.Print(label.Code);
        }
    }

    private static Uri ParsePage(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? page) || !(page.Scheme == Uri.UriSchemeHttps || (page.Scheme == Uri.UriSchemeHttp && page.IsLoopback)))
        {
            throw new BadInputException("--page must be an address that starts with https://, since browsers allow Bluetooth nowhere else");
        }

        return page.UserInfo != "" ? throw new BadInputException("--page must not hold a user's name or password")
            : page.AbsoluteUri.Length > MaxAddressLength ? throw new BadInputException($"--page is too long for a label: at most {MaxAddressLength} characters")
            : page;
    }

    private static void WriteForOwnerOnly(string path, string text) => AtomicFile.Write(path, stream =>
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(((FileStream)stream).SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        stream.Write(Encoding.UTF8.GetBytes(text));
    });

    // Never from the command line, which shells remember and other users can list.
    private AccessKey ReadKey()
    {
        string text = Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } code ? code
            : Terminal.Ask("The key's code, from the wearable's serial console or the page's Settings")
            ?? throw new BadInputException($"no key was given: type its code, or set {KeyVariable}");
        return AccessKey.Parse(text.Replace(ConsolePrefix, "", StringComparison.OrdinalIgnoreCase).Trim('\uFEFF'));
    }
}
