using Inspector.Agent.Displays;
using Inspector.Agent.Displays.Expressions;

namespace Inspector.Tests.Fuzzing;

/// <summary>A DebuggerDisplay string, and a logpoint's message.</summary>
internal sealed class TemplateFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("#{I,h} {S,nq} \\{ {{ {Next?.Next?.S ?? \"}\"}", "{B ? A[1] + 1 : -L} of {E} {Next,raw}", "{S.Length * 2} {(char)(C + 1)}");

    public override IEnumerable<byte[]> Words => Utf8([.. Subject.Words, "{", "}", "{I}", "\\", "\"", "'", ",nq", ",h", ":N2", ":D"]);

    /// <summary>Each unknown name is looked for in every loaded assembly.</summary>
    protected override long BytesPerByte => 30_000;

    protected override bool Read(byte[] input)
    {
        var text = Text(input);
        if (text.Length <= Limits.ProbeChars) Assert.NotEmpty(new Template(text, typeof(Subject), hasFormats: true).Pieces);
        if (text.Length < 300) Assert.Equal([text], new Template(text.Replace("\\", "\\\\").Replace("{", "{{").Replace("}", "\\}"), typeof(Subject)).Pieces);

        var template = new Template(text, typeof(Subject));
        Subject.AssertNoFault(template.Fill(Subject.One, Subject.NewLens(), Limits.DisplayDepth).Refusal);
        return !template.Pieces.Any(piece => piece is Template.Placeholder { Expression: Invalid });
    }
}
