using System;
using EdgeWave.Core.Arithmetic;

namespace NFUnitTest
{
    using nanoFramework.TestFramework;

    /// <summary>The integer functions against nanoFramework.System.Math, within what its single precision on an ESP32 can tell.</summary>
    [TestClass]
    public class IntegerMathTests
    {
        private const double SinglePrecision = 2e-6;

        [TestMethod]
        public static void The_sine_is_right_all_the_way_round()
        {
            for (int part = 0; part < 500; part++)
            {
                AssertNear(Math.Sin(2 * Math.PI * part / 500), (double)IntegerMath.Sine(part, 500) / (1 << 30), SinglePrecision);
            }
        }

        [TestMethod]
        public static void The_logarithm_is_within_its_stated_error()
        {
            for (long value = 1; value < long.MaxValue / 2; value += 1 + (value / 7))
            {
                AssertNear(IntegerMath.LogUnit * Math.Log(value) / Math.Log(2), IntegerMath.Log2(value), 3.5);
            }
        }

        [TestMethod]
        public static void The_root_is_the_whole_part_of_the_real_one()
        {
            for (long value = 1; value < long.MaxValue / 2; value += 1 + (value / 7))
            {
                double root = Math.Sqrt(value);
                AssertNear(root - 0.5, IntegerMath.SquareRoot(value), 0.5 + (root * SinglePrecision));
            }
        }

        private static void AssertNear(double expected, double actual, double tolerance) =>
            Assert.IsTrue(actual >= expected - tolerance && actual <= expected + tolerance);
    }
}
