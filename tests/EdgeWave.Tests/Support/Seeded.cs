using CsCheck;

namespace EdgeWave.Tests.Support;

/// <summary>Checks a property on the same cases at every run. CsCheck's own seed fixes only the first.</summary>
public static class Seeded
{
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var chance = new PCG(1, 1);
        Assert.All([.. Enumerable.Range(0, count).Select(number => cases.Generate(chance, null, out _))], property);
    }
}
