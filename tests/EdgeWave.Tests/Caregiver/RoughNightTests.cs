using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Tests.Device;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Caregiver;

/// <summary>The page's real logic against the device's, with lost, repeated and late messages, link loss and power loss.</summary>
public class RoughNightTests(ITestOutputHelper output)
{
    private const double StepSeconds = 0.5;

    [SkippableFact]
    public void In_a_thousand_rough_nights_no_alarm_is_lost_or_entered_twice_and_ok_is_never_stale_for_15_s()
    {
        using var phones = new PipedPhones();
        Witness[] witnesses = [.. Enumerable.Range(1, 1000).Chunk(100).SelectMany(seeds => Live(seeds, phones))];

        int alarms = witnesses.Sum(witness => witness.AlarmCount);
        double longestFalseOk = witnesses.Max(witness => witness.LongestFalseOkSeconds);
        output.WriteLine($"{alarms} alarms; ok shown wrongly for at most {longestFalseOk} s");
        Assert.True(alarms > 1000, $"only {alarms} alarms were put to the test");

        // The lower bound shows that some nights did leave the page in the dark.
        Assert.InRange(longestFalseOk, 7, 15);
    }

    private static Witness[] Live(int[] seeds, PipedPhones phones)
    {
        RoughNight[] nights = [.. seeds.Select(seed => new RoughNight(seed))];
        Witness[] witnesses = [.. seeds.Zip(nights, (seed, night) => new Witness(seed, night.Board))];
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

        foreach ((Witness witness, PhoneAnswer morning) in witnesses.Zip(answers))
        {
            witness.CheckMorning(morning);
        }

        return witnesses;
    }

    /// <summary>Compares the page with the truth of the device.</summary>
    private sealed class Witness(int seed, ScriptedBoard board)
    {
        private readonly SortedSet<int> _raised = [];
        private bool _isUnheard;
        private double _falseOkSeconds;

        public int AlarmCount => _raised.Count;

        public double LongestFalseOkSeconds { get; private set; }

        public void See(PhoneAnswer phone)
        {
            bool isFalseOk = phone.Glance == "ok" && !(board.IsPowered && board.State == DeviceState.Ok);
            _falseOkSeconds = isFalseOk ? _falseOkSeconds + StepSeconds : 0;
            LongestFalseOkSeconds = Math.Max(LongestFalseOkSeconds, _falseOkSeconds);

            int latest = board.Attendant.Alarm.LastRaised;
            _isUnheard |= board.IsPowered && latest != 0 && _raised.Add(latest);
            _isUnheard &= phone.Sound is not ("alarm" or "emergency");
        }

        public void CheckMorning(PhoneAnswer phone)
        {
            Assert.False(_isUnheard, $"seed {seed}: the page did not sound after the last alarm was raised");
            Assert.True(board.State == DeviceState.Ok && phone.Glance == "ok", $"seed {seed}: the device ends {board.State}, the page {phone.Glance}");

            // An alarm can be in the log and yet never have been seen, if the power went within the step.
            int[] logged = LoggedAlarms();
            Assert.True(_raised.IsSubsetOf(logged), $"seed {seed}: raised {string.Join(' ', _raised)}, logged {string.Join(' ', logged)}");
            Assert.True(logged.SequenceEqual(phone.DiaryAlarms), $"seed {seed}: logged {string.Join(' ', logged)}, in the diary {string.Join(' ', phone.DiaryAlarms)}");
        }

        private int[] LoggedAlarms()
        {
            board.Radio.Disconnect();
            var secondClient = new VirtualCaregiver(board);
            board.Run(10);
            return [.. secondClient.Events.Where(entry => entry.Kind == EventKind.Alarm).Select(entry => entry.Number)];
        }
    }
}
