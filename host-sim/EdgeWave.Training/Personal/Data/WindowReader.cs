using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Recordings.Frames;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Training.Personal.Data;

/// <summary>Streams recordings from disk, and keeps a seeded sample of each class's windows that is bounded however long they are.</summary>
internal sealed class WindowReader
{
    private const long BytesPerClass = 256 << 20;
    private const int ArrayOverheadBytes = 32;

    // With less before its first event, a recording cannot give the default detector a baseline; a few seconds can stand in for one.
    private const int AmpleLeadInSeconds = 60;
    private const int LeastLeadInSeconds = 4;

    private readonly WearerFolder _folder;
    private readonly DataOptions _options;
    private readonly Target _target;
    private readonly Random _chance;
    private readonly int _readRateHz;
    private readonly long _capacity;

    // Background, then target; the highest rank leaves first.
    private readonly PriorityQueue<Window, double>[] _kept = [new(), new()];

    public WindowReader(WearerFolder folder, DataOptions options, Target target)
    {
        (_folder, _options, _target, _chance) = (folder, options, target, new Random(options.Seed));
        _readRateHz = IsForDevice ? Sampling.FramesPerSecond : folder.FullRateHz;
        RateHz = IsForDevice ? Sampling.SlowSamplesPerSecond : _readRateHz;
        BandwidthHz = _readRateHz > Sampling.FramesPerSecond ? RateHz / 2 : Math.Min(RateHz / 2, folder.BandwidthHz);
        _capacity = BytesPerClass / (folder.Montage.Count * ((RateHz * sizeof(float)) + ArrayOverheadBytes));
    }

    public int RateHz { get; }

    public int BandwidthHz { get; }

    /// <summary>The windows tell what the default detector made of them.</summary>
    public bool HasDefault => IsForDevice && _target == Target.Seizure;

    /// <summary>As [recording][second], for every second that was read.</summary>
    public List<List<Symptoms>> Symptoms { get; } = [];

    public IEnumerable<Window> Windows =>
        _kept.SelectMany(queue => queue.UnorderedItems).Select(item => item.Element).OrderBy(window => (window.Recording, window.Second));

    private bool IsForDevice => _options.Profile == Profile.Wearable;

    public void ReadAll(Action<double> progress)
    {
        double total = _folder.Usable.Sum(recording => _folder.Source(recording).DurationSeconds), done = 0;
        foreach (int recording in _folder.Usable)
        {
            Read(recording, () => progress(++done / total));
        }
    }

    /// <summary>In microvolts.</summary>
    public static float[][] NewestSecond(SlidingWindow window) =>
        [.. window.Channels.Select(counts => Array.ConvertAll(counts[(window.Length - window.Hop)..window.Length], count => count * (1000f / Sampling.CountsPerMillivolt)))];

    // The arrays are used again for the next second.
    private static IEnumerable<(float[][] Samples, bool IsMissing)> SecondsOf(FrameSource source, int rateHz)
    {
        float[][] second = [.. source.Labels.Select(_ => new float[rateHz])];
        (int filled, bool isMissing) = (0, false);
        foreach (FrameBlock block in source.Blocks(rateHz))
        {
            for (int taken = 0; taken < block.Count;)
            {
                int count = Math.Min(block.Count - taken, rateHz - filled);
                for (int channel = 0; channel < second.Length; channel++)
                {
                    block.Channel(channel).Slice(taken, count).CopyTo(second[channel].AsSpan(filled));
                }

                (taken, filled, isMissing) = (taken + count, filled + count, isMissing || block.IsGap);
                if (filled == rateHz)
                {
                    yield return (second, isMissing);
                    (filled, isMissing) = (0, false);
                }
            }
        }
    }

    private void Read(int recording, Action onSecond)
    {
        FrameSource source = _folder.Source(recording);
        var screen = new ArtefactScreen(_options.Artefacts, source.Montage.Count, _readRateHz, source.MainsHz, source.BandwidthHz);
        DefaultListener? listener = HasDefault ? new DefaultListener(source.Montage, _options.Detector) : null;
        FrontEnd? frontEnd = listener?.Detector.FrontEnd ?? (IsForDevice ? new FrontEnd(source.Montage.Count) : null);
        List<Symptoms> symptoms = [];
        Symptoms.Add(symptoms);
        double rank = 0;
        void Offer(int second, Func<float[][]> copy, int badChannels, DefaultSecond verdict)
        {
            rank = second % 60 == 0 ? _chance.NextDouble() : rank;
            if (_folder.Timeline.EpisodeAt(_target, recording, second) is int episode)
            {
                // What a caregiver has judged is in every sample.
                bool isFalseAlarm = _folder.Timeline.IsFalseAlarm(recording, second);
                Keep(new Window(Symptoms.Count - 1, second, episode, copy()) { Rank = isFalseAlarm ? 0 : rank, BadChannels = badChannels, IsFalseAlarm = isFalseAlarm, Default = verdict });
            }
        }

        foreach ((float[][] samples, bool isMissing) in SecondsOf(source, _readRateHz))
        {
            if (listener is not null && symptoms.Count == 0 && PrimerFor(recording) is { } background)
            {
                listener.Prime(background, samples);
            }

            // The front end goes first, since it must see the samples before they are cleaned.
            foreach ((int end, DefaultSecond verdict) in listener?.Play(samples) ?? frontEnd?.Play(samples).Select(end => (end, DefaultSecond.None)) ?? [])
            {
                Offer(end - 1, () => NewestSecond(frontEnd!.Window), ~frontEnd!.Quality.GoodChannels, verdict);
            }

            symptoms.Add(screen.Clean(samples, isMissing));
            if (frontEnd is null)
            {
                Offer(symptoms.Count - 1, () => [.. samples.Select(channel => channel.ToArray())], 0, DefaultSecond.None);
            }

            onSecond();
        }
    }

    // The recording's own start if that is calm, or else that of its nearest neighbour.
    private float[][]? PrimerFor(int recording)
    {
        Timeline timeline = _folder.Timeline;
        List<int> usable = [.. _folder.Usable];
        int place = usable.IndexOf(recording);
        if (timeline.LeadInSeconds(recording) >= AmpleLeadInSeconds
            || usable.Index().Where(other => timeline.LeadInSeconds(other.Item) >= LeastLeadInSeconds).OrderBy(other => Math.Abs(other.Index - place)).ToArray() is not [(_, int donor), ..])
        {
            return null;
        }

        float[][][] seconds = [.. SecondsOf(_folder.Source(donor), _readRateHz).Take((int)Math.Min(timeline.LeadInSeconds(donor), AmpleLeadInSeconds))
            .Select(second => Array.ConvertAll(second.Samples, channel => channel.ToArray()))];
        return [.. seconds[0].Select((_, channel) => seconds.SelectMany(second => second[channel]).ToArray())];
    }

    private void Keep(Window window)
    {
        PriorityQueue<Window, double> kept = _kept[window.IsTarget ? 1 : 0];
        kept.Enqueue(window, -window.Rank);
        if (kept.Count > _capacity)
        {
            kept.Dequeue();
        }
    }
}
