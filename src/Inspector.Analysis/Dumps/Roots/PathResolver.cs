using System.Globalization;

namespace Inspector.Analysis.Dumps;

/// <summary>Follows a path by the same rows that listings show. The row that it gives has the whole path, spelled as listings spell it.</summary>
internal sealed class PathResolver(Dump dump, ActorCall call)
{
    public Outcome<Row> Resolve(string path)
    {
        var steps = PathParser.Parse(path);
        if (steps.Failed) return steps.Failure;

        // A name may be both an exposed object and a namespace. The first to lead anywhere wins.
        Failure? first = null;
        foreach (var start in new RootFinder(dump, new RootRows(dump)).Candidates([.. steps.Value.TakeWhile(step => step is NameStep).Cast<NameStep>()]))
        {
            var found = start.Failed ? start.Failure : Follow(start.Value.Row, steps.Value[start.Value.Names..]);
            if (!found.Failed) return found;
            first ??= found.Failure;
        }

        return first!;
    }

    /// <summary>Follows steps, such as ".Lines[1]", from a value that has no path of its own.</summary>
    public Outcome<Row> Resolve(Value start, string steps) =>
        PathParser.Parse("value" + steps) is var parsed && parsed.Failed ? parsed.Failure : Follow(Row.Root("value", "value", start), parsed.Value[1..]);

    private static Failure NotFound(string message) => new(ErrorCode.NotFound, message);

    private static Outcome<Row> Member(Row parent, View view, NameStep step)
    {
        if (step.Argument is not null) return new Failure(ErrorCode.Refused, $"A path calls no methods, so it cannot call {step.Name}.");

        var (value, statics) = (parent.Value, parent.Value.Node as StaticsNode);
        var shown = view.Kind == ValueKind.Group ? view.Entries!.Rows(0) : view.Rows;
        Row[] count = view is { Entries: { AtLeast: false } entries } ? [Row.Fact(value.Type?.IsArray == true ? "Length" : "Count", Leaf.Of(entries.Count))]
            : view is { Kind: ValueKind.String, LongText: { } text } ? [Row.Fact("Length", Leaf.Of(text.Length))]
            : [];
        if (shown.Concat(count).Concat(Views.Members(value)).Concat(Views.Raw(value).Rows).FirstOrDefault(row => row.Name == step.Name) is { } found) return found;

        var suggestion = Suggestions.For(step.Name, shown.Select(row => row.Name));
        if ((statics is null ? value.Type?.Levels.Select(level => level.Definition) ?? [] : [statics.Definition]).Any(type => type?.Properties.ContainsKey(step.Name) == true) && view.Note?.Invoke() is null)
            return new Failure(ErrorCode.Unsupported, $"{parent.Path}.{step.Name} is a getter, which only a live process can run.{suggestion}");
        if (statics is not null) return NotFound(view.Note?.Invoke() ?? $"{parent.Path} has no static member '{step.Name}'.{suggestion}");
        return NotFound($"{parent.Path}{(Views.TypeName(value, view) is { } name ? $", of type {name}," : "")} has no member '{step.Name}'.{suggestion}");
    }

    private Outcome<Row> Follow(Row row, List<PathStep> steps)
    {
        foreach (var step in steps)
        {
            var view = Views.Of(row.Value);
            if (view.Kind is ValueKind.Null or ValueKind.Unreadable) return NotFound($"{row.Path} is {(view.Text is null ? "null" : $"unreadable ({view.Text})")}, so it has no {step}.");

            var next = step is IndexStep index ? Index(row, view, index) : Member(row, view, (NameStep)step);
            if (next.Failed) return next;
            row = next.Value with { Path = PathText.Append(row.Path, next.Value.Path) };
        }

        return row;
    }

    private Outcome<Row> Index(Row parent, View view, IndexStep step)
    {
        if (view.Entries is not { } entries) return NotFound($"{parent.Path}, of type {Views.TypeName(parent.Value, view)}, is no collection that can be read without running its code. Go through its fields.");
        if (view.Kind == ValueKind.Map && (step.Quote is not null || !step.Text.StartsWith('#'))) return Key(parent, entries, step);

        var indexes = step.Text.TrimStart('#').Split(',').Select(part => long.TryParse(part, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index) ? index : (long?)null).ToList();
        if (step.Quote is not null || indexes.Contains(null)) return new Failure(ErrorCode.BadRequest, $"{parent.Path} has no keys, so {step} must be a number.");
        return entries.PositionOf([.. indexes.OfType<long>()]) is { } position && entries.Rows(position).FirstOrDefault() is { } row
            ? row
            : NotFound($"{parent.Path} has no entry {step}: it holds {(entries.Grid is null ? entries.Count : view.Text)}.");
    }

    // Quotes are optional, since shells eat them.
    private Outcome<Row> Key(Row parent, Entries entries, IndexStep step)
    {
        var (literal, quoted) = (step.Literal, CSharpLiteral.Quote(step.Text));
        Row? loose = null;
        foreach (var (position, entry) in entries.From(0).Index())
        {
            if (call.IsCancelled) return ActorCall.Cancelled;
            var text = entry.Key!.Value.Text(step.Text.Length + 2) is { } name ? (name == step.Text ? quoted : null) : Entries.Literal(entry.Key.Value);
            if (text == literal) return entries.RowOf(position, entry);
            if (text == quoted) loose ??= entries.RowOf(position, entry);
        }

        return loose is not null ? loose : NotFound($"{parent.Path} has no key {literal} among its {entries.Count}. Keys are compared exactly, not by the map's comparer.");
    }
}
