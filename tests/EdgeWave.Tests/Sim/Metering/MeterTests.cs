using System.Reflection;
using EdgeWave.Recordings;
using EdgeWave.Sim;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Tests.Sim.Metering;

/// <summary>The meter on tests/NanoSamples/KnownCosts.cs, where the expected counts are worked out.</summary>
public class MeterTests
{
    private const int Poll = 7;

    // The part of a poll before the pass begins is the end of the pass before it.
    private const int LastPoll = 3;

    private static readonly Lazy<MeteredContext> Samples = new(() => new(new NanoAssemblies(typeof(MeterTests).Assembly), "Machine", "Chip.Read"));

    [Theory]
    [InlineData("MultiplyAdd", new object[] { 2, 3, 4 }, 6)]
    [InlineData("Sum", new object[] { 0 }, 10)]
    [InlineData("Sum", new object[] { 100 }, 1110)]
    [InlineData("Clear", new object[0], 8)]
    [InlineData("Square", new object[] { 5 }, 9)]
    public void Executed_instructions_are_counted_and_a_call_counts_three(string method, object[] arguments, long expected) =>
        Assert.Equal(expected, Samples.Value.Run(() =>
        {
            new Machine().Call(method, arguments);
            return Tally.Total.Instructions;
        }));

    [Fact]
    public void Instrumented_code_gives_the_same_result() => Assert.Equal(4950, Samples.Value.Run(() => new Machine().Call("Sum", 100)));

    [Fact]
    public void A_step_is_charged_with_all_it_calls_and_shared_arithmetic_to_its_caller()
    {
        Cost cost = Samples.Value.Measure(() =>
        {
            var machine = new Machine();
            machine.Call("Poll", 250);
            machine.Call("Step");
            return machine.Call("Square", 2);
        });

        Assert.Equal([new StageCost("loop", LastPoll + 6 + 9, 18, 18, 0), new StageCost("squaring", 14, 14, 14, 14)], cost.Stages.Select(stage => stage with { UnitsPerSecond = 0 }));
        Assert.Contains(("Squares.Of", 8), cost.Methods.Select(method => (method.Name, method.MeanPerSecond)));
    }

    [Fact]
    public void The_worst_frame_and_the_busiest_ten_seconds_are_found_and_start_up_and_idle_polls_are_left_out()
    {
        Cost cost = Samples.Value.Measure(() =>
        {
            var machine = new Machine();
            machine.Call("Start");
            machine.Call("Sum", 100_000);
            for (int second = 0; second < 40; second++)
            {
                machine.Call("Poll", 0);
                machine.Call("Poll", 250);
                machine.Call("Sum", second == 25 ? 1000 : second is >= 20 and < 30 ? 100 : 0);
            }

            return machine.Call("Poll", 0);
        });

        Assert.Equal((Poll + 11_010, 26), (cost.WorstFrame, cost.WorstFrameAtSecond));
        Assert.Equal((Poll + (((9 * 1110) + 11_010) / 10), 20), (cost.BusiestPerSecond, cost.BusiestFromSecond));
        Assert.Equal((Poll + 533, Poll, 40), (cost.MeanPerSecond, cost.IdlePoll, cost.Seconds));
    }

    [Fact]
    public void Work_in_a_pass_that_found_no_frame_is_not_taken_for_idling()
    {
        Cost cost = Samples.Value.Measure(() =>
        {
            var machine = new Machine();
            machine.Call("Poll", 1);
            machine.Call("Poll", 0);
            return machine.Call("Sum", 100);
        });

        Assert.Equal(Poll + LastPoll + 1110, cost.WorstFrame);
    }

    [Theory]
    [InlineData(0, 60)]
    [InlineData(1, 36)]
    [InlineData(2, 24)]
    [InlineData(3, 24)]
    public void An_array_object_box_or_string_made_after_start_up_is_counted_in_heap_blocks(int kind, long bytes)
    {
        Cost cost = Samples.Value.Measure(() =>
        {
            var machine = new Machine();
            machine.Call("Allocate", kind);
            machine.Call("Poll", 1);
            machine.Call("Start");
            return machine.Call("Allocate", kind) is not null;
        });

        Assert.Equal(bytes, cost.BytesAllocatedAfterStart);
        Assert.Equal(["Machine.Allocate"], cost.AllocatingMethods);
    }

    [Fact]
    public void Working_memory_is_what_the_device_and_static_fields_keep_alive()
    {
        Cost cost = Samples.Value.Measure(() => new Machine().Call("Poll", 1));

        // A machine of three fields with its ten integers, and a stage of none; three static fields, one with four integers.
        Assert.Equal(
            new Dictionary<string, long> { ["Samples.Metered.Loop"] = 48 + 60, ["Samples.Metered.Work"] = 12, ["Samples.Offenders"] = 36 + 36 },
            cost.WorkingBytesByOwner);
    }

    [Theory]
    [InlineData(false, 12)]
    [InlineData(true, 13)]
    public void What_the_simulator_runs_behind_a_port_is_not_counted_even_if_it_throws(bool throws, long expected) =>
        Assert.Equal(expected, Samples.Value.Run(() =>
        {
            var machine = new Machine();
            var port = (Port)DispatchProxy.Create(Machine.TypeOf("Loop.IPort"), typeof(Port));
            port.Throws = throws;
            machine.Call("set_Port", port);
            machine.Call("CallPort");
            return Tally.Total.Instructions;
        }));

    [Fact]
    public void On_a_clock_with_a_speed_each_instruction_takes_time_by_its_weight()
    {
        // A round of the loop has five loads and two stores of 9, two adds and a branch of 8, and a constant of 3.
        const double NanosecondsPerRound = ((7 * 9) + (3 * 8) + 3) * 2000 / EdgeWave.Sim.Metering.Work.WeightPerUnit;

        long[] times = Samples.Value.Run(() => Enumerable.Range(1, 2).Select(hundreds =>
        {
            var clock = new VirtualClock(instructionsPerSecond: 500_000);
            new Machine().Call("Sum", 100 * hundreds);
            return clock.Nanoseconds;
        }).ToArray());

        Assert.Equal(100 * NanosecondsPerRound, times[1] - times[0], tolerance: 2);
    }

    [Fact]
    public void Arguments_results_progress_and_bad_input_cross_into_and_out_of_the_meter()
    {
        List<MethodCost> given = [new("a", 1)];
        double progress = 0;
        Action<double> report = share => progress = share;

        List<MethodCost> result = Samples.Value.Run<List<MethodCost>>(() =>
        {
            report(0.5);
            return [.. given, new("b", 2)];
        });

        Assert.Equal([new("a", 1), new("b", 2)], result);
        Assert.Equal(0.5, progress);
        Assert.Equal("why", Assert.Throws<BadInputException>(() => Samples.Value.Run<int>(() => throw new BadInputException("why"))).Message);
    }

    public class Port : DispatchProxy
    {
        public bool Throws { get; set; }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            Machine.TypeOf("Arithmetic.Squares").GetMethod("Of").Invoke(null, [7]);
            return Throws ? throw new InvalidOperationException() : null;
        }
    }

    /// <summary>The sample device, which only reflection can reach: it is not compiled for this runtime.</summary>
    private sealed class Machine
    {
        private readonly object _sample = Activator.CreateInstance(TypeOf("Loop.Machine"));

        public static Type TypeOf(string name) => Type.GetType($"Samples.Metered.{name}, NanoSamples", throwOnError: true);

        public object Call(string method, params object[] arguments) => _sample.GetType().GetMethod(method).Invoke(_sample, arguments);
    }
}
