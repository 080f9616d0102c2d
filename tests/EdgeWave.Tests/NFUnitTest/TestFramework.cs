// Stands in for nanoFramework.TestFramework, so that the board's tests compile here unchanged.
// They import it inside their namespace, where it wins over xunit's Assert.
namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestMethodAttribute : Attribute;

internal static class Assert
{
    public static void AreEqual(long expected, long actual) => Xunit.Assert.Equal(expected, actual);

    public static void IsTrue(bool condition) => Xunit.Assert.True(condition);
}
