using CsCheck;

namespace Inspector.Tests;

internal static class Seeded
{
    /// <summary>CsCheck's own seed fixes only a run's first case. Here every case comes from one fixed stream.</summary>
    public static void Check<T>(Gen<T> cases, Action<T> property, int count = 500)
    {
        var random = new PCG(1, 20260101);
        for (var i = 0; i < count; i++)
        {
            var sample = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(sample)) is { } failure) Assert.Fail($"Case {i} fails: {CsCheck.Check.Print(sample)}\n{failure}");
        }
    }
}
