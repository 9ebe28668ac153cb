using System.Globalization;
using CsCheck;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays.Expressions;
using Inspector.Guard;

namespace Inspector.Tests.Guard;

/// <summary>What needs no other process: the bound on copies, and the language of templates.</summary>
public sealed class InProcessTests
{
    private static readonly string[] Tokens =
    [
        "N", "Text", "Items", "Price", "Day", "Nothing", "this", "Math", "string", "Length", "Max", "ToString", "Count", "null", "true", "0", "1", "2147483647", "1.5", "9m", "0xFFu", "'c'", "\"s\"", "\"", "(int)", "(decimal)", "(char)",
        "(", ")", "(", ")", "[", "]", ".", ".", "?.", "?", ":", "??", ",", "+", "-", "*", "/", "%", "<<", "<", "==", "&", "&&", "!", "~", "is", "not", "nameof", "#",
    ];

    private static readonly Sample Self = new(3, "tea", [1, 2], decimal.MaxValue, DayOfWeek.Friday, null);

    [Fact]
    public void Copies_are_dropped_when_there_are_too_many_and_results_stay_right()
    {
        const int Kept = 20;
        var evaluator = new Evaluator(new AgentGuard(), new Budget(1_000_000, 1_000, 60_000, 1 << 20, 1 << 17, 100, Kept));
        List<int> counts = [];
        foreach (var getter in typeof(DateTime).GetProperties().Where(property => property.GetMethod?.IsStatic == false).Select(property => property.GetMethod!))
        {
            Assert.Equal(getter.Invoke(DateTime.UnixEpoch, null), evaluator.Call(getter, DateTime.UnixEpoch).Value);
            counts.Add(evaluator.Copies);
        }

        Assert.Contains(counts.Zip(counts.Skip(1)), pair => pair.First > Kept && pair.Second < pair.First);
    }

    [Fact]
    public void Any_expression_gives_a_value_or_a_reason_and_never_a_fault_of_ours() => Seeded.Check(
        Gen.OneOfConst(Tokens).Array[1, 7], tokens => Assert.DoesNotContain("cannot be checked", Evaluate(string.Join(' ', tokens)).Refusal?.Reason ?? ""), 5_000);

    [Fact]
    public void Any_operator_on_any_two_values_gives_a_value_or_a_reason()
    {
        string[] values = ["N", "Text", "Items", "Price", "-Price", "Day", "Nothing", "true", "0", "0m", "0.0", "1.5f", "'c'", "18446744073709551615", "-2147483647 - 1", "-1", "4000000000u"];
        string[] symbols = ["+", "-", "*", "/", "%", "<<", ">>", "<", "==", "!=", "&", "|", "^", "&&", "??", "is"];
        Rows.None(from left in values from symbol in symbols from right in values let source = $"({left}) {symbol} ({right})" where Evaluate(source).Refusal is not null select source);
        Rows.None(from value in values from unary in (string[])["-", "~", "!", "(int)", "(decimal)", "(char)", "(bool)", "(string)"] where Evaluate($"{unary}({value})").Refusal is not null select unary + value);
    }

    [Fact]
    public void Integer_arithmetic_is_that_of_CSharp() => Seeded.Check(
        Gen.Select(Gen.Int[-2_000_000_000, 2_000_000_000], Gen.Int[1, int.MaxValue], Gen.Long[1, long.MaxValue]),
        numbers =>
        {
            var (a, b, c) = numbers;
            Assert.Equal(unchecked((a * b) + (a / b) - (a % b) ^ (a >> b) | (~a & b)), Evaluate(string.Create(CultureInfo.InvariantCulture, $"{a} * {b} + {a} / {b} - {a} % {b} ^ {a} >> {b} | ~{a} & {b}")).Value);
            Assert.Equal(unchecked((byte)((a * c) << 3)), Evaluate(string.Create(CultureInfo.InvariantCulture, $"(byte)({a} * {c}L << 3)")).Value);
        },
        300);

    private static Verdict Evaluate(string source) => AgentGuard.Evaluator.Run(evaluation => new Interpreter(evaluation, Self, typeof(Sample)).Run(Parser.Parse(source)));

    private sealed record Sample(int N, string Text, int[] Items, decimal Price, DayOfWeek Day, string? Nothing);
}
