using System;

namespace Samples.Offenders
{
    public sealed class GenericType<T>
    {
        public T Value { get; set; }
    }

    public static class GenericMethod
    {
        public static T Same<T>(T value) => value;
    }

    public static class UsesFunc
    {
        public static int Call(Func<int> function) => function();
    }

    public static class RectangularArray
    {
        public static object Make() => new int[2, 2];
    }

    public struct OwnStruct
    {
        public int Value { get; set; }
    }

    public static class ArrayOfStructs
    {
        public static object Make() => new TimeSpan[2];
    }

    public static class UnsignedField
    {
        public static uint Value { get; set; }
    }

    public static class UnsignedShift
    {
        public static int Halve(int value) => (int)((uint)value >> 1);
    }

    public static class UnsignedWidening
    {
        public static long Widen(int value) => (uint)value;
    }

    public static class ByteWidening
    {
        public static long NegateAndHalve(byte[] bytes) => (bytes[0] * -1L) >> 1;
    }

    public static class UnsignedComparison
    {
        public static int Clip(int value, int limit) => (uint)value < (uint)limit ? value : 0;
    }

    public static class FloatingPoint
    {
        public static int Scale(int value) => (int)(value * 0.3);
    }

    public static class CheckedSum
    {
        public static int Add(int a, int b) => checked(a + b);
    }

    public static class Pointer
    {
        public static unsafe int Read(int* address) => *address;
    }

    public static class Table
    {
        public static readonly int[] Values = { 1, 2, 3, 4 };

        public static int First() => Values[0];
    }

    public static class NeedsAnotherInitialiser
    {
        public static readonly int First = Table.First();
    }

    public static class Harmless
    {
        public static long Mix(int value, byte[] bytes, object thing)
        {
            switch (value)
            {
                case 10:
                case 11:
                case 12:
                    return ((long)value << bytes[0]) + (value >> bytes[1]);
                default:
                    bool isThere = thing != null;
                    return isThere ? bytes[2] * 3 : bytes.Length;
            }
        }
    }
}
