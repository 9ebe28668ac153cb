using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Probes.Conditions;

namespace Inspector.Tests.Fuzzing;

public sealed class FormatTests
{
    private const int Cases = 300;

    public static TheoryData<string> Names => [.. Format.All.Select(format => format.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Sound_input_is_read_and_damaged_input_is_read_or_cleanly_refused(string name)
    {
        var format = Format.Named(name);
        Assert.All(format.Seeds, seed => Assert.True(Check(format, seed)));
        Assert.InRange(Mutations.Of(format, new Random(1)).Take(Cases).Count(input => Check(format, input)), 1, Cases - 1);
    }

    [Fact]
    public void The_conditions_that_are_tried_include_compiled_ones() =>
        Assert.Equal([Answer.Yes, Answer.No, Answer.Undecided, null], ((string[])["L==D", "U<Y", "Next.Next.B", "I+1>2"]).Select(source => new ConditionFormat().Compiled(Parser.Parse(source))));

    [Fact]
    public void What_fuzzing_has_found_stays_mended() =>
        Assert.All(Directory.GetFiles(Format.Findings, "*", SearchOption.AllDirectories), file => Format.Named(Path.GetFileName(Path.GetDirectoryName(file))!).Check(File.ReadAllBytes(file)));

    private static bool Check(Format format, byte[] input)
    {
        try
        {
            return format.Check(input);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"It fails on {input.Length} bytes that start {Convert.ToHexString(input.AsSpan(0, Math.Min(input.Length, 150)))}.", error);
        }
    }
}
