namespace Inspector.Tests.Fuzzing;

/// <summary>An entry of the console, as far as it is read before it is compiled.</summary>
internal sealed class ScriptFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("var a = $0.Items.Where(x => x is { Id: > 1 }); $\"{a,3:N} {$_}\" // note", "#if A\nusing System;\n#endif\nint F<T>(T[] t) { if (t[0] != null) return 'c'; return -1; }");

    public override IEnumerable<byte[]> Words => Utf8("$\"{", "$$\"\"\"{{", "$@\"{", "}\"", "(", "{", "!", "+1", ".a", "a=>", "a?1:", "A<", "[]", "\n#if ", "if(a)", "\"", "/*", "$a ");

    /// <summary>Roslyn copies the text for each mistake inside an interpolation, which only the limit on an entry's length bounds.</summary>
    protected override long BytesPerByte => Limits.ScriptChars;

    public override bool Check(byte[] input) => CompilerStack.Read(Text(input), _ => base.Check(input));

    protected override bool Read(byte[] input)
    {
        var code = Text(input);
        if (ScriptSize.Obstacle(code) is not null) return false;
        Assert.Equal(code.Length, TypedCode.Parse(code).FullSpan.Length);
        Assert.All(ScriptText.Colour(code), piece => Assert.InRange(piece.Start + piece.Length, 0, code.Length));
        return ScriptText.IsComplete(code);
    }
}
