using System.Collections;
using System.Globalization;
using System.Reflection;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Hub.Storage;
using EdgeWave.Tests.Hub.StandIns;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Hub;

public class NightTests(ITestOutputHelper output)
{
    private const int Hour = 3600;
    private const int NightHours = 8;

    /// <summary>EDGEWAVE_HUB_NIGHTS says how many.</summary>
    [Fact]
    public void Through_rough_nights_no_alarm_goes_unannounced_and_silence_never_looks_like_ok()
    {
        var nights = Enumerable.Range(1, Asked("EDGEWAVE_HUB_NIGHTS", 3)).Select(seed => new RoughNight(seed).Live()).ToList();

        output.WriteLine($"{nights.Count} nights: {nights.Sum(night => night.Alarms)} alarms, of which {nights.Sum(night => night.Late)} told afterwards; "
            + $"{nights.Sum(night => night.Mishaps)} mishaps; at most {nights.Max(night => night.Messages)} messages in a day");
        Assert.True(nights.Sum(night => night.Late) > 0 && nights.Sum(night => night.Alarms - night.Late) > 0);
    }

    /// <summary>EDGEWAVE_HUB_DAYS=7 makes it a week.</summary>
    [Fact]
    public void The_hub_ends_a_long_watch_with_the_memory_of_one_night()
    {
        int halfHours = Asked("EDGEWAVE_HUB_DAYS", 0) is > 0 and int days ? days * 48 : 5 * NightHours;
        using var home = new Home();
        (int Objects, long Heap) afterNight = default;
        for (int halfHour = 1; halfHour <= halfHours; halfHour++)
        {
            // Enough in the first night to fill the lists of recent alarms.
            for (int seizure = 0; seizure < (halfHour <= 2 * NightHours ? 2 : halfHour % 2); seizure++)
            {
                home.Seize();
                home.Sound.PressKey();
                home.Run(5);
            }

            (home.InRange, home.Ntfy.Weather, home.Broker.Weather) = halfHour % 8 == 0 ? (false, Weather.Hanging, Weather.Down) : (true, Weather.Fine, Weather.Fine);
            home.Run(120);
            (home.InRange, home.Ntfy.Weather, home.Broker.Weather) = (true, Weather.Fine, Weather.Fine);
            home.Run((halfHour * Hour / 2) - home.Seconds);
            afterNight = halfHour == 2 * NightHours ? (ObjectsHeldBy(home.Hub), GC.GetTotalMemory(forceFullCollection: true)) : afterNight;
        }

        output.WriteLine($"after {NightHours} h: {afterNight.Objects} objects, a heap of {afterNight.Heap / 1024} KB; "
            + $"after {halfHours / 2} h: {ObjectsHeldBy(home.Hub)} and {GC.GetTotalMemory(forceFullCollection: true) / 1024} KB, with all that the stand-ins have been told");
        Assert.InRange(ObjectsHeldBy(home.Hub), 100, afterNight.Objects + 5);
        Assert.Equal(("ok", 0), (home.Dashboard["State"], home.Ntfy.OverLimit));
    }

    private static int Asked(string variable, int usual) => int.TryParse(Environment.GetEnvironmentVariable(variable), out int asked) ? asked : usual;

    // The hub's and the client's objects, and every item of their collections.
    private static int ObjectsHeldBy(object hub)
    {
        HashSet<object> held = new(ReferenceEqualityComparer.Instance);
        void Visit(object value)
        {
            Type type = value?.GetType();
            bool isOurs = type?.Namespace is { } space && (space.StartsWith("EdgeWave.Hub", StringComparison.Ordinal) || space == "EdgeWave.Sim.Client");
            if (type is null || !held.Add(value) || value is string or byte[])
            {
                return;
            }

            IEnumerable<object> parts = value is IEnumerable items ? items.Cast<object>()
                : isOurs || type.IsGenericType && type.IsValueType ? type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(field => field.GetValue(value))
                : [];
            parts.ToList().ForEach(Visit);
        }

        Visit(hub);
        return held.Count;
    }

    /// <summary>Seizures, and overlapping mishaps of every part, with the promises checked at each turn.</summary>
    private sealed class RoughNight(int seed)
    {
        private const double Patience = 20;

        private readonly Random _random = new(seed);
        private readonly PriorityQueue<Action, double> _agenda = new();
        private readonly HashSet<string> _broken = [];
        private readonly List<double> _alarms = [];
        private readonly List<string> _oldTokens = [];
        private readonly Dictionary<string, double> _since = [];
        private int _mishaps;

        public (int Alarms, int Late, int Mishaps, int Messages) Live()
        {
            using var home = new Home(seed);
            home.Board.StateChanged += (state, _) => _since["alarm"] = state == DeviceState.Alarm ? _since.GetValueOrDefault("alarm", double.NaN) : double.NaN;
            home.Turned += () => Check(home);
            for (double at = Between(100, 1200); at < NightHours * Hour; at += Between(900, 3000))
            {
                PlanSeizure(home, at);
            }

            for (double at = Between(100, 600); at < NightHours * Hour; at += Between(30, 900))
            {
                _agenda.Enqueue(() => Break(home), at);
            }

            while (_agenda.TryDequeue(out Action happening, out double at))
            {
                home.Run(at - home.Seconds);
                happening();
            }

            home.Run(300);
            DiaryEvent[] diary = [.. DiaryLine.ReadAll(home.DiaryPath).Select(line => line.Event).Where(entry => entry is not null)];
            Assert.Equal(Enumerable.Range(1, home.Client.Status.NewestEvent), diary.Select(entry => entry.Number));
            Assert.Equal(_alarms.Count, diary.Count(entry => entry.Is(EventKind.Alarm)));
            Assert.Equal(("ok", 0), (home.Dashboard["State"], home.Ntfy.OverLimit));
            return (_alarms.Count, _alarms.Index().Count(alarm => !WasRung(home, alarm.Item, _alarms.ElementAtOrDefault(alarm.Index + 1))), _mishaps, home.Ntfy.MessagesByDay.Values.Max());
        }

        // Or else it must have been told afterwards, by its time.
        private bool WasRung(Home home, double at, double nextAt)
        {
            if (home.Ntfy.Shown.Any(shown => shown.At >= at && (nextAt == 0 || shown.At < nextAt) && shown.Message is { AnswerToken: not null, Title: ['S', 'e', 'i', 'z', ..] }))
            {
                return true;
            }

            string[] times = [.. new[] { at - 3, at + 3 }.Select(near => SimulatedTime.Start.AddSeconds(near).ToString("HH:mm", CultureInfo.InvariantCulture))];
            Assert.True(
                home.Ntfy.Shown.Any(shown => shown.At >= at && shown.Message.Title.Contains("earlier seizure alarm") && times.Any(shown.Message.Text.Contains)),
                $"night {seed}: the phones never heard of the alarm at {at:0} s");
            return false;
        }

        private double Between(double least, double most) => least + (_random.NextDouble() * (most - least));

        private void PlanSeizure(Home home, double at)
        {
            double seconds = _random.Next(5) == 0 ? Between(300, 400) : Between(20, 90), answeredAt = at + Between(25, 200);
            _agenda.Enqueue(() => Seize(home), at);
            _agenda.Enqueue(home.Board.EndSeizure, at + seconds);
            _agenda.Enqueue(() => PressOldButtons(home), at + 3);
            _agenda.Enqueue(() => Assert.Equal(DeviceState.Alarm, home.Board.State), at + 20);
            _agenda.Enqueue(() => Answer(home), answeredAt);

            // In the end someone comes to the bed.
            _agenda.Enqueue(home.HoldButton, Math.Max(at + seconds, answeredAt) + Between(30, 300));
        }

        private void Seize(Home home)
        {
            _alarms.Add(home.Seconds);
            _oldTokens.Clear();
            _oldTokens.AddRange(home.Ntfy.Shown.Where(shown => shown.Message.Tag == "rotating_light").Select(shown => shown.Message.AnswerToken).TakeLast(1));
            home.Board.BeginSeizure();
        }

        private void PressOldButtons(Home home)
        {
            _oldTokens.ForEach(home.Ntfy.Press);
            _oldTokens.ForEach(token => home.Broker.Publish(home.Dashboard.Button("Acknowledge") with { Payload = token, IsRetained = true }));
        }

        private void Answer(Home home)
        {
            _since["answered"] = home.Seconds;
            switch (_random.Next(3))
            {
                case 0 when home.Ntfy.Last.Message.AnswerToken is { } token:
                    home.Ntfy.Press(token);
                    break;
                case 1:
                    home.Broker.Publish(home.Dashboard.Button("Acknowledge"));
                    break;
                default:
                    home.Sound.PressKey();
                    break;
            }
        }

        private void Break(Home home)
        {
            (string[] parts, Action<bool> set) = _random.Next(7) switch
            {
                0 => (new[] { "hub" }, isBroken => (isBroken ? (Action)home.KillHub : home.StartHub)()),
                1 => (["mqtt"], isBroken => home.Broker.Weather = isBroken ? Weather.Down : Weather.Fine),
                2 => (["mqtt", "ntfy"], isBroken => home.Broker.Weather = home.Ntfy.Weather = isBroken ? Weather.Hanging : Weather.Fine),
                3 or 4 => (["ntfy"], isBroken => home.Ntfy.Weather = isBroken ? new[] { Weather.Down, Weather.TooManyRequests, Weather.ServerError }[_random.Next(3)] : Weather.Fine),
                5 => (["link"], isBroken => home.InRange = !isBroken),
                _ => (new[] { "electrodes" }, (Action<bool>)(isBroken => home.Board.Fault = isBroken ? FaultCause.LeadOff : FaultCause.None)),
            };
            if (!_broken.Overlaps(parts))
            {
                _mishaps++;
                _broken.UnionWith(parts);
                set(true);
                _agenda.Enqueue(
                    () =>
                    {
                        _broken.ExceptWith(parts);
                        set(false);
                    },
                    home.Seconds + (_random.Next(3) == 0 ? Between(600, 2400) : Between(5, 300)));
            }
        }

        // For how long something has been so without a break, or -1.
        private double Lasted(Home home, string what, bool isSo)
        {
            double since = _since[what] = !isSo ? double.NaN : _since.GetValueOrDefault(what, double.NaN) is var known && !double.IsNaN(known) ? known : home.Seconds;
            return isSo ? home.Seconds - since : -1;
        }

        private void Check(Home home)
        {
            bool hasHub = !_broken.Contains("hub"), hears = hasHub && !_broken.Contains("link"), isBlind = !hears || _broken.Contains("electrodes");
            double alarm = Lasted(home, "alarm", home.Board.State == DeviceState.Alarm), blind = Lasted(home, "blind", isBlind);
            double heard = Lasted(home, "heard", hears), ntfy = Lasted(home, "ntfy", hasHub && !_broken.Contains("ntfy")), mqtt = Lasted(home, "mqtt", hasHub && !_broken.Contains("mqtt"));

            // A wearable that has long been alone advertises seldom.
            bool isLinked = heard > 3 * Patience;
            if (alarm >= 2 && isLinked && _since.GetValueOrDefault("answered") < home.Seconds - alarm)
            {
                Require(home, home.Played.LastOrDefault() is var (at, tone) && at > home.Seconds - 6 && (tone == Tone.Alarm || tone == Tone.Emergency), "the hub is silent during an alarm");
                Require(home, mqtt < 2 * Patience || home.Dashboard["State"] == "alarm", "the broker has no alarm");
                Require(home, ntfy < 2 * Patience || home.Ntfy.Shown.Any(shown => shown.At >= home.Seconds - alarm - 1 && shown.Message.Tag == "rotating_light"), "the phones have no alarm");
            }

            if (Math.Max(blind, alarm) > 2 * Patience)
            {
                Require(home, home.Dashboard["State"] != "ok", "the dashboard shows ok");
            }

            // With a way to the server the hub says so itself. With none, or no hub, the switch does.
            bool mustKnow = (blind > 10 * Patience && ntfy > 10 * Patience) || Lasted(home, "cut off", ntfy < 0) > 20 * 60;
            Require(home, !mustKnow || home.Ntfy.Shown.Last(shown => !shown.Message.Title.Contains("route")).Message.Title != "Watching", "the phones' last word is that all is well");
        }

        private void Require(Home home, bool isSo, string otherwise)
        {
            if (!isSo)
            {
                Assert.Fail($"night {seed} at {home.Seconds:0} s, with [{string.Join(", ", _broken)}] broken: {otherwise}. Last: {string.Join("; ", home.Ntfy.Shown.TakeLast(4).Select(shown => $"{shown.At:0} {shown.Message.Title}"))}");
            }
        }
    }
}
