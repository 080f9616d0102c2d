using System.Diagnostics;
using System.Text.Json;

namespace EdgeWave.Tests.Caregiver;

/// <summary>What one phone shows and sounds after a step, and what it asked of its radio: "dial", "dial-to-pair", "hang-up" or a frame in hex.</summary>
internal sealed record PhoneAnswer(string Glance, string Sound, bool IsLive, string[] Outputs, int[] DiaryAlarms);

/// <summary>The page's TypeScript logic in Node.js, stepped in virtual time. The other end is pipedPhones.ts.</summary>
internal sealed class PipedPhones : IDisposable
{
    private readonly Process _node = PageFolder.Start("test/support/pipedPhones.ts");

    /// <summary>Tells each phone "opened", "closed", "acknowledge", "reload", a label's link or frames in hex. After the last step, new phones take over.</summary>
    public PhoneAnswer[] Step(double seconds, string[][] inputs, bool isLast)
    {
        _node.StandardInput.WriteLine(JsonSerializer.Serialize(new { seconds, inputs, isLast }));
        string answer = _node.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The page's logic crashed; see standard error.");
        return JsonSerializer.Deserialize<PhoneAnswer[]>(answer, JsonSerializerOptions.Web);
    }

    public void Dispose()
    {
        _node.StandardInput.Close();
        _node.WaitForExit();
        _node.Dispose();
    }
}
