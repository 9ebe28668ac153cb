namespace Inspector.Tests.Fuzzing;

internal sealed class PathFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("Shop.Store.Bins[\"no\\u00e9\\n\"].Items[3]", "Cache<Dictionary<string, (int, Shop.Order?[])>>.Hits['c'][#2]", "Assembly(\"Shop\").\"<>c\".Total()");

    public override IEnumerable<byte[]> Words => Utf8("<", ">", "<a", "(", ")", "[", "]", "[]", "?", ".", ".a", ",", "\"", "'", "\\", "\\ud800", " ", "\t");

    protected override bool Read(byte[] input)
    {
        // Whatever an app calls a member or a key, the path that we write for it leads back to it.
        var text = Text(input);
        if (text.Length < 300) Assert.Equal([PathText.Name(text), new IndexStep(text, '"').ToString()], PathParser.Parse($"{PathText.Name(text)}[{CSharpLiteral.Quote(text)}]").Value.Select(Written));

        var steps = PathParser.Parse(text);
        if (steps.Failed) return Refused(steps.Failure);
        var written = Written(steps.Value);
        if (written.Length <= Limits.PathChars) Assert.Equal(written, Written(PathParser.Parse(written).Value));
        return true;
    }

    private static string Written(IEnumerable<PathStep> steps) => string.Concat(steps.Select((step, index) => (index > 0 && step is NameStep ? "." : "") + Written(step)));

    private static string Written(PathStep step) => step is NameStep name
        ? PathText.Name(name.Name) + Written(name.TypeArguments, "<", ">") + (name.Argument is { } argument ? $"({CSharpLiteral.Quote(argument)})" : "")
        : step is IndexStep { Quote: null, Text: "" or ['"' or '\'', ..] } ? "[0]" : step.ToString();

    private static string Written(IReadOnlyList<TypeSyntax> types, string open, string close) =>
        types.Count == 0 ? "" : open + string.Join(',', types.Select(type => Written(type.Names) + Written(type.TupleElements, "(", ")") + type.Suffix)) + close;
}
