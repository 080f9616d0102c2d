using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.WearableSignal;

namespace EdgeWave.Recordings.Frames;

/// <summary>A recording as the device would meet it: the montage's channels, in microvolts, at the chip's rate.</summary>
public sealed class FrameSource
{
    private readonly ChannelMap _map;
    private readonly Profile _profile;
    private readonly Lazy<SpectrumSurvey> _survey;

    public FrameSource(Recording recording, Profile profile)
        : this(recording, profile, keepsDeadInputs: false)
    {
    }

    private FrameSource(Recording recording, Profile profile, bool keepsDeadInputs)
    {
        (Recording, _profile) = (recording, profile);
        _map = new ChannelMap(recording, profile, keepsDeadInputs);
        _survey = new Lazy<SpectrumSurvey>(() => new SpectrumSurvey(Blocks(), Montage.Count));
        Labels = [.. _map.Channels.Select(channel => channel.Label)];
    }

    public Recording Recording { get; }

    public Montage Montage => _map.Montage;

    public IReadOnlyList<string> Labels { get; }

    /// <summary>Which channels were used, where that is not simply what the profile asks for.</summary>
    public IReadOnlyList<string> Notes => _map.Notes;

    public IReadOnlyList<string> Warnings => Recording.Warnings;

    public double DurationSeconds => Recording.DurationSeconds;

    public long FrameCount => FrameReader.FrameAt(DurationSeconds, Sampling.FramesPerSecond);

    /// <summary>The highest frequency that the frames hold, given the recording's rate and filters.</summary>
    public int BandwidthHz
    {
        get
        {
            double slowestHz = _map.Channels.SelectMany(channel => channel.Terms).Min(term => Recording.Signals[term.Signal].RateHz);
            return _survey.Value.BandwidthHz((int)Math.Round(Math.Min(slowestHz, Sampling.FramesPerSecond) / 2));
        }
    }

    /// <summary>50 or 60: the user's word, or else a guess from the spectrum.</summary>
    public int MainsHz => Recording.Options.MainsHz ?? _survey.Value.MainsHz(BandwidthHz);

    public static FrameSource Open(string path, Profile profile, OpenOptions? options = null) => new(Recording.Open(path, options), profile);

    /// <summary>This source, or the one that keeps its dead inputs if the models were trained on those channels.</summary>
    public FrameSource SuitedTo(IEnumerable<byte[]> models)
    {
        bool Suits(FrameSource source) => models.All(model => new SeizureDetector(new DetectorSettings(_profile, source.Montage)).LoadModel(model) != ModelProblem.OtherMontage);
        FrameSource? whole = Recording.DeadSignals.Count == 0 || Suits(this) ? null : new FrameSource(Recording, _profile, keepsDeadInputs: true);
        if (whole is null || !Suits(whole))
        {
            return this;
        }

        Recording.Warn("the model was trained with the dead inputs' channels, so those are used after all");
        return whole;
    }

    /// <summary>Streams the frames in constant memory. Another rate gives what a chip with a wrong clock would sample.</summary>
    public IEnumerable<FrameBlock> Blocks(double rateHz = Sampling.FramesPerSecond) => Blocks(rateHz, isForChip: false);

    /// <summary>The whole recording in memory, as [channel][frame].</summary>
    public float[][] ReadAll()
    {
        float[][] channels = [.. Labels.Select(_ => new float[FrameCount])];
        foreach (FrameBlock block in Blocks())
        {
            for (int channel = 0; channel < channels.Length; channel++)
            {
                block.Channel(channel).CopyTo(channels[channel].AsSpan((int)block.FirstFrame));
            }
        }

        return channels;
    }

    /// <summary>The wearable's own signal has met the chip's filter too, which is undone if it is to meet it again.</summary>
    internal IEnumerable<FrameBlock> Blocks(double rateHz, bool isForChip)
    {
        foreach (FrameBlock block in new FrameReader(Recording.IsWearableSignal ? new UnfilteredRecording(Recording, isForChip) : Recording, _map.Channels, rateHz).Blocks())
        {
            yield return block;
        }
    }
}
