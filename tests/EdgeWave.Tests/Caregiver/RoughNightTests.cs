using System.Globalization;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Caregiver;

/// <summary>Both clients' real logic against the device's, on the simulated radio. EDGEWAVE_NIGHTS asks for more nights.</summary>
public class RoughNightTests(ITestOutputHelper output)
{
    private const double StepSeconds = 0.5;

    [SkippableFact]
    public void In_a_thousand_rough_nights_no_alarm_is_lost_nothing_is_typed_and_the_link_is_back_within_10_s()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("EDGEWAVE_NIGHTS") ?? "1000", CultureInfo.InvariantCulture);
        using var phones = new PipedPhones();
        Figures[] nights = [.. Enumerable.Range(1, count).Chunk(100).SelectMany(seeds => Live(seeds, phones))];

        (int alarms, Figures mostMisled, Figures slowest) = (nights.Sum(night => night.Alarms), nights.MaxBy(night => night.FalseOkSeconds), nights.MaxBy(night => night.ReturnSeconds));
        output.WriteLine($"{count} nights, {alarms} alarms; ok shown wrongly for at most {mostMisled.FalseOkSeconds} s (seed {mostMisled.Seed}); "
            + $"back within {slowest.ReturnSeconds:0.0} s (seed {slowest.Seed})");
        Assert.True(alarms > count, $"only {alarms} alarms were put to the test");

        // The lower bounds show that some nights did leave the page in the dark.
        Assert.InRange(mostMisled.FalseOkSeconds, 5, 15);
        Assert.InRange(slowest.ReturnSeconds, 5, 10);
    }

    private static Figures[] Live(int[] seeds, PipedPhones phones)
    {
        RoughNight[] nights = [.. seeds.Select(seed => new RoughNight(seed))];
        Witness[] witnesses = [.. seeds.Zip(nights, (seed, night) => new Witness(seed, night))];
        PhoneAnswer[] answers = [];
        for (double seconds = StepSeconds; seconds <= RoughNight.Seconds; seconds += StepSeconds)
        {
            answers = phones.Step(seconds, [.. nights.Select(night => night.RunUntil(seconds))], isLast: seconds == RoughNight.Seconds);
            for (int i = 0; i < nights.Length; i++)
            {
                witnesses[i].See(answers[i]);
                nights[i].Follow(answers[i]);
            }
        }

        return [.. witnesses.Zip(answers, (witness, morning) => witness.CheckMorning(morning))];
    }

    private sealed record Figures(int Seed, int Alarms, double FalseOkSeconds, double ReturnSeconds);

    /// <summary>Compares the caregivers with the truth of the device.</summary>
    private sealed class Witness
    {
        private readonly int _seed;
        private readonly RoughNight _night;
        private readonly SortedSet<int> _raised = [];
        private readonly double[] _reachableSince = new double[2];
        private object _stack;
        private bool _isUnheard;
        private double _falseOkSeconds, _longestFalseOkSeconds, _longestReturnSeconds;

        public Witness(int seed, RoughNight night)
        {
            (_seed, _night) = (seed, night);
            night.Board.TimePassed += NoteReach;
        }

        public void See(PhoneAnswer page)
        {
            var board = _night.Board;
            bool isFalseOk = page.Glance == "ok" && !(board.IsPowered && board.State == DeviceState.Ok);
            _falseOkSeconds = isFalseOk ? _falseOkSeconds + StepSeconds : 0;
            _longestFalseOkSeconds = Math.Max(_longestFalseOkSeconds, _falseOkSeconds);

            int latest = board.Attendant.Alarm.LastRaised;
            _isUnheard |= board.IsPowered && latest != 0 && _raised.Add(latest);
            _isUnheard &= page.Sound is not ("alarm" or "emergency") && !(_night.Hub.Alert?.Alarm == _raised.Max && _night.Hub.AcknowledgeAfterSeconds is not null);

            _reachableSince[0] = Math.Max(_reachableSince[0], _night.LoadedAt);
            foreach ((int index, bool isLive) in new[] { page.IsLive, _night.Hub.Client.IsLive }.Index())
            {
                _longestReturnSeconds = Math.Max(_longestReturnSeconds, isLive ? 0 : board.Seconds + StepSeconds - _reachableSince[index]);
            }
        }

        public Figures CheckMorning(PhoneAnswer page)
        {
            (var board, VirtualCaregiver hub) = (_night.Board, _night.Hub);
            Assert.False(_isUnheard, $"seed {_seed}: nobody was woken after the last alarm was raised");
            Assert.True(_night.Pairings == 0, $"seed {_seed}: the page wanted the passkey");

            // The fault of a restart stays for a minute, so it may outlast the night, or end in its last moment.
            bool IsWell(DeviceState state, FaultCause cause) => state == DeviceState.Ok || (_night.HasHung && (state, cause) == (DeviceState.Fault, FaultCause.Restarted));
            bool isShownRightly = page.Glance == "ok" ? board.State == DeviceState.Ok : page.Glance == "fault" && _night.HasHung;
            Assert.True(
                IsWell(board.State, board.Cause) && IsWell(hub.Status.State, hub.Status.Cause) && isShownRightly && !hub.IsLinkLost,
                $"seed {_seed}: the device ends {board.State}, the page {page.Glance}, the hub {hub.Status.State}");

            // An alarm can be in the log and yet never have been seen, if the power went within the step.
            int[] logged = [.. Enumerable.Range(1, board.Attendant.Log.Newest).Where(IsAlarm)];
            int[] copied = [.. hub.Events.Where(entry => entry.Kind == EventKind.Alarm).Select(entry => entry.Number)];
            Assert.True(
                _raised.IsSubsetOf(logged) && logged.SequenceEqual(page.DiaryAlarms) && logged.SequenceEqual(copied),
                $"seed {_seed}: raised {string.Join(' ', _raised)}, logged {string.Join(' ', logged)}, in the diary {string.Join(' ', page.DiaryAlarms)}, on the hub {string.Join(' ', copied)}");
            return new Figures(_seed, _raised.Count, _longestFalseOkSeconds, _longestReturnSeconds);
        }

        // A link that loses and delays messages at random does not count as being in range.
        private void NoteReach()
        {
            VirtualRadio radio = _night.Board.Radio;
            bool isUp = radio.Stack is not null && radio.Stack == _stack && radio.Impairment is null && !_night.Board.IsHung;
            _stack = radio.Stack;
            foreach ((int index, VirtualPhone phone) in new[] { _night.PagePhone, _night.Hub.Phone }.Index())
            {
                _reachableSince[index] = isUp && phone.InRange ? _reachableSince[index] : radio.Seconds;
            }
        }

        private bool IsAlarm(int number)
        {
            byte[] message = new byte[LogEvent.Bytes];
            return _night.Board.Attendant.Log.Read(number, message) && LogEvent.Read(message).Kind == EventKind.Alarm;
        }
    }
}
