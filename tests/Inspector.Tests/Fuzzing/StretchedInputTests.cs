using System.IO.Compression;
using System.Runtime.CompilerServices;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Probes.Conditions;

namespace Inspector.Tests.Fuzzing;

/// <summary>Input that is long or deep, on each side of its limit.</summary>
public sealed class StretchedInputTests
{
    [Theory]
    [InlineData("x", "+x", "", 900, "chain")]
    [InlineData("x", ".F(1, 2)", "", 600, "chain")]
    [InlineData("", "b ? 1 : ", "2", 400, "chain")]
    [InlineData("", "if (b) { F(); } else ", "{ }", 400, "chain")]
    [InlineData("$\"{x", "+x", "}\"", 900, "chain")]
    [InlineData("", "(", "", 200, "brackets")]
    [InlineData("$$\"\"\"{{", "\"\"\"{{", "", 90, "brackets")]
    [InlineData("", "List<", "", 32, "type")]
    [InlineData("int", "[]", "", 32, "type")]
    [InlineData("", "F($\"{1}\");", "", 500, "interpolated")]
    [InlineData("", "$@\"{a} {", "", 32, "interpolated strings are over")]
    [InlineData("#if ", "!", "A", 1_900, "#if")]
    public void An_entry_is_refused_once_a_piece_repeats_too_often(string start, string piece, string end, int allowed, string cause)
    {
        Assert.Null(ScriptSize.Obstacle(start + Repeat(piece, allowed) + end));
        Assert.Contains(cause, ScriptSize.Obstacle(start + Repeat(piece, 2 * allowed) + end));
    }

    [Fact]
    public void A_shorthand_is_one_name_to_the_lexer_and_swallows_nothing() =>
        Assert.Equal([TypedCode.Mark + "0", "+", TypedCode.Mark + "_", "+", "1", ""], TypedCode.Lex("$0 + $_ + 1").Select(token => token.Text));

    [Theory]
    [InlineData("F(a < b);")]
    [InlineData("if (a) { }")]
    [InlineData("[], ")]
    [InlineData("\"<((\", ")]
    public void An_entry_that_is_only_long_is_not(string piece) => Assert.Null(ScriptSize.Obstacle(Repeat(piece, 3_000)));

    [Fact]
    public void Nesting_that_strings_hide_does_not_overflow_the_prompt_s_stack()
    {
        var isRefused = false;
        var prompt = new Thread(() => isRefused = ScriptText.IsComplete("$\"{" + Repeat("(\")\"", 3_000)), 200 * 1024);
        prompt.Start();
        prompt.Join();
        Assert.True(isRefused, "A refused entry counts as complete, so that the prompt sends it and shows why.");
    }

    [Fact]
    public void A_body_is_unpacked_through_a_few_layers_and_none_may_swell()
    {
        Assert.Equal("tea", Describe("tea"u8.ToArray(), Limits.BodyEncodings, Limits.BodyEncodings).Text);
        Assert.StartsWith("It could not be decompressed", Describe("tea"u8.ToArray(), 1, 20_000).Note);

        // Empty blocks without end: as the inner layer, they keep a decompressor busy and give nothing.
        byte[] idle = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0, .. Enumerable.Repeat<byte[]>([0, 0, 0, 0xff, 0xff], 100_000).SelectMany(block => block)];
        Assert.StartsWith("It could not be decompressed", Describe(idle, 1, 2).Note);

        static CapturedBody Describe(byte[] bytes, int packed, int named)
        {
            for (var i = 0; i < packed; i++) bytes = BodyFormat.Packed(bytes, stream => new GZipStream(stream, CompressionLevel.Fastest));
            return BodyDecoder.Describe(bytes, bytes.Length, new(Encoding: Repeat("gzip,", named - 1) + "gzip"), null);
        }
    }

    [Fact]
    public void Absent_children_count_against_a_formatter_s_limits() => Assert.False(Format.Named("markup").Check("(NN)1"u8.ToArray()));

    [Fact]
    public void A_template_past_its_limit_says_so()
    {
        Assert.Equal(Repeat("tea", 100), Fill(Repeat("{S,nq}", 100)));
        Assert.Equal($"<the template has over {Limits.TemplateChars} characters>", Fill(Repeat("{S,nq}", 1_000)));

        static string? Fill(string text) => new Agent.Displays.Template(text, typeof(Subject)).Fill(Subject.One, Subject.NewLens(), 1).Text;
    }

    [Fact]
    public void A_deep_condition_on_a_nearly_full_stack_gives_a_reason()
    {
        var (condition, scope) = (Parser.Parse(Repeat("!", Limits.ExpressionTokens - 1) + "true"), new Scope(typeof(Subject), _ => null, new TimeShare()));
        Assert.Equal((false, null), scope.Evaluate(condition));
        string? problem = null;
        var thread = new Thread(() => problem = Descend(), 512 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal("failed: the thread's stack is nearly full", problem);

        // From the deepest frame back up, to the first in which a probe starts at all.
        string? Descend() => (RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Descend() : null) ?? Unless(scope.Evaluate(condition).Problem ?? "none", "was skipped");

        static string? Unless(string problem, string start) => problem.StartsWith(start, StringComparison.Ordinal) ? null : problem;
    }

    private static string Repeat(string piece, int times) => string.Concat(Enumerable.Repeat(piece, times));
}
