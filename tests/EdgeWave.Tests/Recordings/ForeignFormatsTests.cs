using System.Text;

namespace EdgeWave.Tests.Recordings;

public sealed class ForeignFormatsTests
{
    [Theory]
    [InlineData("a.set", "MATLAB 5.0 MAT-file, Platform: posix", "EEGLAB data set; export it as EDF")]
    [InlineData("a.mat", "MATLAB 7.3 MAT-file, Platform: PCWIN64", "MATLAB file; export it")]
    [InlineData("a_raw.fif", "\0\0\0d\0\0\0\u001F\0\0\0\u0014", "FIF; export it as EDF")]
    [InlineData("a.xlsx", "PK\u0003\u0004\u0014\0\u0006\0", "workbook (Excel or OpenDocument); export the sheet")]
    [InlineData("a.xls", "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1", "Excel workbook")]
    public void A_format_that_is_not_read_is_refused_by_name_as_a_recording_and_as_labels(string name, string start, string cause)
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf(name);
        File.WriteAllBytes(path, [.. Encoding.Latin1.GetBytes(start), .. Enumerable.Range(0, 600).Select(i => (byte)i)]);

        Outcome.OfEdgeWave("info", path).AssertRefused(cause);
        Outcome.OfEdgeWave("score", path, path).AssertRefused(cause);
    }
}
