// The members of nanoFramework.TestFramework 3.0.77 that the tests use.
using System;

namespace nanoFramework.TestFramework
{
    public class TestClassAttribute : Attribute
    {
    }

    public class TestMethodAttribute : Attribute
    {
    }

    public sealed class Assert
    {
        // The narrow overloads are here because they can make a call ambiguous.
        public static extern void AreEqual(byte expected, byte actual, string message = "");

        public static extern void AreEqual(sbyte expected, sbyte actual, string message = "");

        public static extern void AreEqual(short expected, short actual, string message = "");

        public static extern void AreEqual(ushort expected, ushort actual, string message = "");

        public static extern void AreEqual(int expected, int actual, string message = "");

        public static extern void AreEqual(long expected, long actual, string message = "");

        public static extern void IsTrue(bool condition, string message = "");
    }
}
