using System;
using Samples.Metered.Arithmetic;
using Samples.Metered.Work;

// Each comment counts the IL of the optimised build by hand, a call as 3.
namespace Samples.Metered.Loop
{
    public interface IPort
    {
        void Call();
    }

    public sealed class Machine
    {
        private readonly int[] _buffer = new int[10];
        private readonly Stage _stage = new SquaringStage();

        public IPort Port { get; set; }

        // A self-test that reads a frame.
        public object Start() => new int[Chip.Read(1) + Squares.Of(2)];

        // ldarg, ldarg, mul, ldarg, add, ret.
        public int MultiplyAdd(int a, int b, int c) => (a * b) + c;

        // 5 before the loop, 8 in its body, 3 for each test, 2 after it.
        public int Sum(int count)
        {
            int sum = 0;
            for (int index = 0; index < count; index++)
            {
                sum += index;
            }

            return sum;
        }

        // ldarg, ldfld, ldc, ldc, a native call, ret.
        public void Clear() => Array.Clear(_buffer, 0, 10);

        // ldarg, ldfld, a call and ret here; the rest in the stage.
        public int Step() => _stage.Step();

        // ldarg, a call and ret here; 4 in the shared method.
        public int Square(int value) => Squares.Of(value);

        // ldarg, a call, 3 in the getter, a call; then leave and ret, or pop, leave and ret.
        public void CallPort()
        {
            try
            {
                Port.Call();
            }
            catch (InvalidOperationException)
            {
                // Only the count after the exception matters.
            }
        }

        public object Allocate(int kind) => kind == 0 ? new int[10] : kind == 1 ? new Pair() : kind == 2 ? kind : kind.ToString();

        // ldarg, a call, 2 in the poll, ret.
        public int Poll(int frames) => Chip.Read(frames);
    }

    public static class Chip
    {
        public static int Read(int frames) => frames;
    }

    public sealed class Pair
    {
        public byte First { get; set; }

        public long Second { get; set; }
    }
}

namespace Samples.Metered.Work
{
    public abstract class Stage
    {
        public abstract int Step();
    }

    public sealed class SquaringStage : Stage
    {
        // ldc, two calls and ret, with 4 in the shared method and 2 in the other namespace's.
        public override int Step() => Filters.Identity.Of(Squares.Of(3));
    }
}

namespace Samples.Metered.Filters
{
    public static class Identity
    {
        public static int Of(int value) => value;
    }
}

namespace Samples.Metered.Arithmetic
{
    public static class Squares
    {
        public static int Of(int value) => value * value;
    }
}
