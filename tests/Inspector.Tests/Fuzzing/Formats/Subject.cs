using Inspector.Agent.Computing;
using Inspector.Agent.Targets;

namespace Inspector.Tests.Fuzzing;

/// <summary>What templates and conditions are about. Its numbers lie where conversions between their types lose something.</summary>
internal sealed record Subject(
    int I = 16_777_217, long L = (1L << 53) + 1, uint U = uint.MaxValue, ulong W = ulong.MaxValue, sbyte Y = -1, float F = 16_777_216, double D = 1L << 53, double N = double.NaN,
    decimal M = decimal.MaxValue, bool B = true, char C = 'c', string S = "tea", DayOfWeek E = DayOfWeek.Friday, int? O = null, int[]? A = null, Subject? Next = null)
{
    public static Subject One { get; } = new(A: [1, 2], Next: new(I: 0, B: false));

    public static string[] Words { get; } =
    [
        .. "I L U W Y F D N M B C S E O A Next Next. .Length this null true 0 1 1.5 1f 9m 1u 0xFF 16777217 9007199254740993 'c' \"tea\" DayOfWeek.Friday .ToString( nameof( Math.Max(".Split(' '),
        .. "( ) [ ] . ?. ? : ?? , + - * / % << < <= > >= == != & && || ! ~ (int) (decimal) (char) (float) +1 &&B".Split(' '), " is ", " not ",
    ];

    public static Lens NewLens() => Lens.Patient(new Session(), new ActorCall(null!, 0, "", "", Body.EmptyMap));

    /// <summary>This is how the guard words an exception of ours that it has caught.</summary>
    public static void AssertNoFault(Inspector.Guard.Refusal? refusal) => Assert.DoesNotContain("cannot be checked", refusal?.Reason ?? "");
}
