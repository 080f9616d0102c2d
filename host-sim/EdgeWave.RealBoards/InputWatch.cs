using EdgeWave.Core;
using EdgeWave.Recordings;

namespace EdgeWave.RealBoards;

/// <summary>Tells which of a board's inputs are wired, from two seconds of them at a time.</summary>
internal sealed class InputWatch
{
    public const int WindowFrames = 2 * Sampling.FramesPerSecond;

    private InputSurvey[] _surveys = NewSurveys();
    private int _looseThroughout = ~0;
    private int _frames;

    /// <summary>What is wrong with each input in the last whole window; null where nothing is.</summary>
    public IReadOnlyList<string?> Troubles { get; private set; } = new string?[BoardFrame.Inputs];

    /// <summary>Returns whether the frame ends a window.</summary>
    public bool Add(BoardFrame frame)
    {
        _looseThroughout &= frame.LeadOffInputs;
        for (int input = 0; input < BoardFrame.Inputs; input++)
        {
            _surveys[input].Add(frame.Microvolts[input]);
        }

        if (++_frames < WindowFrames)
        {
            return false;
        }

        double mostMains = InputSurvey.MostMainsAmong(_surveys);
        Troubles = [.. _surveys.Select((survey, input) => survey.Trouble(liveShare: 0, mostMains) ?? (((_looseThroughout >> input) & 1) == 1 ? "loose" : null))];
        (_surveys, _looseThroughout, _frames) = (NewSurveys(), ~0, 0);
        return true;
    }

    /// <summary>The inputs that were meant to be used and are dead, in words; null if there are none.</summary>
    public string? DescribeDead(IReadOnlyList<string> electrodes) =>
        Enumerable.Range(0, BoardFrame.Inputs).Where(input => electrodes[input] != "-" && Troubles[input] is not null).ToList() is [_, ..] dead
            ? DeadInputs.Describe(dead.Select(input => ($"{input + 1} ({electrodes[input]})", Troubles[input]!)))
            : null;

    private static InputSurvey[] NewSurveys() => [.. Enumerable.Range(0, BoardFrame.Inputs).Select(_ => new InputSurvey(Sampling.FramesPerSecond))];
}
