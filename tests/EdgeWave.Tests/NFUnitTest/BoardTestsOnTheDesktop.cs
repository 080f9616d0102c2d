using System.Reflection;
using nanoFramework.TestFramework;

namespace EdgeWave.Tests.NFUnitTest;

public class BoardTestsOnTheDesktop
{
    // Found and called as nanoFramework's launcher does: by both attributes, and with no instance.
    private static readonly Dictionary<string, MethodInfo> Methods = typeof(BoardTestsOnTheDesktop).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(TestClassAttribute)))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(TestMethodAttribute)))
        .ToDictionary(method => method.Name);

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_passes(string name) => Methods[name].CreateDelegate<Action>()();
}
