using System.Text;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings;

/// <summary>Damaged files are read or refused, and nothing else. EDGEWAVE_MUTATIONS sets how many of each are tried.</summary>
public sealed class MutationTests : IDisposable
{
    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("EDGEWAVE_MUTATIONS"), out int count) ? count : 40;
    private static readonly string[] Tokens = ["-1", "0", "99999999", "1e308", "1e-300", "NaN", "Infinity", "\"", "\n", "\0", ",", ";", "\t", " ", "=", ":", "\u00FF"];

    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7,T7,P7,C3,P3,O1,O2", rateHz: 40, seconds: 2);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("EDF+")]
    [InlineData("EDF+D")]
    [InlineData("BDF+")]
    [InlineData("BrainVision header")]
    [InlineData("BrainVision markers")]
    [InlineData("BrainVision samples")]
    [InlineData("CSV")]
    [InlineData("OpenBCI")]
    [InlineData("BrainFlow")]
    [InlineData("SD card")]
    [InlineData("XDF")]
    [InlineData("Serial monitor")]
    [InlineData("Transposed")]
    public Task A_damaged_recording_never_crashes_or_hangs(string kind)
    {
        _files.BrainVision();
        string path = kind switch
        {
            "EDF+" => _files.Edf("eeg.edf", new Annotation(1, 1, "Seizure")),
            "EDF+D" => _files.EdfWithGaps(0, 3),
            "BDF+" => _files.Edf("eeg.bdf"),
            "BrainVision header" => _files.PathOf("eeg.vhdr"),
            "BrainVision markers" => _files.PathOf("eeg.vmrk"),
            "BrainVision samples" => _files.PathOf("eeg.eeg"),
            "CSV" => _files.Csv(_files.CsvLines()),
            "OpenBCI" => _files.OpenBci(),
            "SD card" => _files.CytonCard(pauseAtRow: 40, pauseSeconds: 3),
            "XDF" => _files.Xdf(markers: new Annotation(1, 0, "Seizure")),
            "Serial monitor" => _files.Csv(_files.CsvLines().Select((line, row) => $"21:00:{row / 40.0:00.000} -> {line[(line.IndexOf(',') + 1)..]}")),
            "Transposed" => _files.Csv(Enumerable.Range(0, 9).Select(column => string.Join(',', _files.CsvLines().Select(line => line.Split(',')[column])))),
            _ => _files.BrainFlow(),
        };

        return Mutate(path, () =>
        {
            var recording = Recording.Open(path);
            Assert.All(RecordingSurvey.Of(recording).Ranges, range => Assert.True(float.IsFinite(range.Max - range.Min)));
            Assert.All(EventsFile.Of(recording).Seizures, seizure => Assert.True(double.IsFinite(seizure.End)));
            var source = new FrameSource(recording, Profile.Wearable);
            Assert.True(source.Blocks().Take(8).All(block => block.Channel(0).ToArray().All(float.IsFinite)));
        });
    }

    [Theory]
    [InlineData("a_events.tsv", "onset\tduration\teventType\tchannels\trecordingDuration\n10.5\t5\tsz\tT7\t60\n0\t9\tbckg\tn/a\t60\n")]
    [InlineData("a_events.csv", "Diary\nStart;End;Note\n1:05;1:30,5;\"fell; hard\"\n")]
    [InlineData("a-summary.txt", "File Name: a.edf\nNumber of Seizures in File: 1\nSeizure Start Time: 4 seconds\nSeizure End Time: 9 seconds\n")]
    [InlineData("a_events.csv", "Recording start: 21:00:00\ntime,event,phase\n21:00:01,seizure,start\n21:00:02,seizure,end\n")]
    [InlineData("a.csv_bi", "# duration = 2.00 secs\nchannel,start_time,stop_time,label,confidence\nTERM,0.5,1.5,seiz,1.0\n")]
    [InlineData("a.tse_bi", "version = tse_v1.0.0\n\n0.0 0.5 bckg 1.0\n0.5 1.5 seiz 1.0\n")]
    [InlineData("a_a1.tsv", "# Source: SeizeIt1\n\n1\t2\tFIA\tHem:L\n5\tNone\tFA\tHem:R\n")]
    [InlineData("Seizures-list-a.txt", "File name: a.edf\nRegistration start time: 21.00.00\nRegistration end time: 21.10.00\nSeizure start time: 21.01.00\nSeizure end time: 21.02.00\n")]
    public Task A_damaged_events_file_never_crashes_or_hangs(string name, string text)
    {
        string folder = Path.GetDirectoryName(_files.Edf("a.edf"));
        return Mutate(_files.Text(text, name), () => Assert.All(Catalogue.Of(folder).Entries[0].Seizures, seizure => Assert.InRange(seizure.Duration, 0, 1e8)));
    }

    private static Task Mutate(string path, Action read) => Task.Run(() =>
    {
        byte[] original = File.ReadAllBytes(path);
        read();
        for (int seed = 0; seed < Count; seed++)
        {
            File.WriteAllBytes(path, Damage(original, new Random(seed)));
            Exception error = Record.Exception(read);
            Assert.True(error is null || (error is BadInputException && !error.Message.Contains('\n')), $"seed {seed}: {error}");
        }
    }).WaitAsync(TimeSpan.FromSeconds(60 + Count));

    private static byte[] Damage(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            // Headers come first, and have the most ways to go wrong.
            int at = (int)(bytes.Count * Math.Pow(random.NextDouble(), 2));
            byte[] token = random.Next(4) == 0 ? [(byte)random.Next(256)] : Encoding.Latin1.GetBytes(Tokens[random.Next(Tokens.Length)]);
            (int removed, byte[] added) = random.Next(10) switch
            {
                0 => (bytes.Count, []),
                1 => (random.Next(1, 40), []),
                2 => (0, token),
                _ => (token.Length, token),
            };
            bytes.RemoveRange(at, Math.Min(removed, bytes.Count - at));
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
