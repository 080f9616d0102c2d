// The members of nanoFramework.System.Math 1.5.116 that the board's tests use.
namespace System
{
    public static class Math
    {
        public const double PI = 3.14159265358979323846;

        public static extern double Log(double d);

        public static extern double Sin(double a);

        public static extern double Sqrt(double d);
    }
}
