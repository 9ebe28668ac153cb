using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <summary>How one value reads. Previews, listings, paths and JSON are all made from it, so they agree.</summary>
internal sealed record View(ValueKind Kind)
{
    public string? Text { get; init; }

    /// <summary>Stands in for the text where that may be long.</summary>
    public TextSource? LongText { get; init; }

    /// <summary>Stands in for the real type's name.</summary>
    public string? TypeName { get; init; }

    public Entries? Entries { get; init; }

    /// <summary>The rows that opening it lists. May be lazy.</summary>
    public IEnumerable<Row> Rows { get; init; } = [];

    /// <summary>The rows of the preview, where those are not simply the first rows.</summary>
    public IEnumerable<Row>? Brief { get; init; }

    /// <summary>Whether the line says it all, so that the value needs no handle.</summary>
    public bool IsLeaf { get; init; }

    /// <summary>Whether the fields of subclasses are only the framework's plumbing.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A sentence on what the listing lacks.</summary>
    public Func<string?>? Note { get; init; }

    public bool Callable { get; init; }

    public static View Leaf(ValueKind kind, string text) => new(kind) { Text = text, IsLeaf = true };

    public static View Of(TextSource text) => new(ValueKind.String) { LongText = text, IsLeaf = true };

    public static View State(string? state, params Row[] rows) => new(ValueKind.Object) { Text = state, Rows = rows, Brief = rows };
}

/// <summary>A member before it goes on the wire.</summary>
internal sealed record Row(string Name, MemberKind Kind, string Path, Value Value)
{
    public bool NonPublic { get; init; }

    public string? DeclaredBy { get; init; }

    public bool Open { get; init; }

    public static Row Fact(string name, Value value) => new(name, MemberKind.Property, PathText.Member(name), value);

    public static Row Root(string name, string path, Value value) => new(name, MemberKind.Root, path, value);
}

/// <summary>Something of ours that is shown like a value of the app's: a group, a type's statics, a reason.</summary>
internal abstract record Node
{
    public abstract View View();
}

/// <summary>A value that lies nowhere in the dump.</summary>
internal sealed record Leaf(ValueKind Kind, string Text, string? Type = null) : Node
{
    public static Value Unreadable(string reason) => new Leaf(ValueKind.Unreadable, reason);

    public static Value Of(long number) => new Leaf(ValueKind.Number, number.ToString(CultureInfo.InvariantCulture), "int");

    public static Value Of(string? text) => text is null ? default(Value) : new Leaf(ValueKind.String, text, "string");

    public override View View() => (Kind == ValueKind.String ? Dumps.View.Of(new TextSource(Text.Length, Text.Substring)) : Dumps.View.Leaf(Kind, Text)) with { TypeName = Type };
}

/// <summary>An entry of a map whose key is an object worth opening.</summary>
internal sealed record Pair(Value Key, Value Value) : Node
{
    public override View View() => Dumps.View.State(null, Row.Fact("Key", Key), Row.Fact("Value", Value));
}
