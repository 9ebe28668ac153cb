using System.Globalization;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Formatters;
using Inspector.Agent.Objects;
using Inspector.Agent.Roots;
using Inspector.Agent.Values;

namespace Inspector.Agent.Paths;

/// <summary>Follows a path from its root, by the same rows that listings show. Getters on the way run under the guard; indexers and comparers never run.</summary>
internal sealed class PathResolver(AssemblyCatalog catalog, Lens lens, ActorCall call, bool runGetters)
{
    /// <summary>The row's path is the whole path, spelled as listings spell it.</summary>
    public Outcome<Row> Resolve(string path)
    {
        var parsed = PathParser.Parse(path);
        if (parsed.Failed) return parsed.Failure;

        // A name may be both an exposed object and a namespace, or both a type and a service. The first to lead anywhere wins.
        Failure? first = null;
        foreach (var start in new RootFinder(catalog, lens.Session.Variables).Candidates(parsed.Value))
        {
            var found = start.Failed ? start.Failure : Follow(start.Value.Row, parsed.Value[start.Value.Steps..]);
            if (!found.Failed) return found;
            first ??= found.Failure;
        }

        return first ?? NotFound($"Nothing is called '{parsed.Value[0]}'.");
    }

    /// <summary>Follows steps, such as ".Lines[1]", from a value that has no path of its own.</summary>
    public Outcome<Row> Resolve(Value start, string steps) =>
        PathParser.Parse("value" + steps) is var parsed && parsed.Failed ? parsed.Failure : Follow(Row.Root("value", "value", start), parsed.Value[1..]);

    private static Failure NotFound(string message) => new(ErrorCode.NotFound, message);

    private Outcome<Row> Follow(Row row, List<PathStep> steps)
    {
        foreach (var step in steps)
        {
            var got = Get(row);
            if (got.Failed) return got;
            row = got.Value;
            if (row.Computed?.Refused is { } refused) return new Failure(ErrorCode.Refused, $"{row.Path} was not run: it {refused.Reason}.");
            if (row.Computed?.Threw == true) return new Failure(ErrorCode.Threw, $"{row.Path} threw {Describer.Summary(row.Value)}");

            var view = Views.Of(row.Value);
            if (view.Kind is ValueKind.Null or ValueKind.Unreadable)
                return NotFound($"{row.Path} is {(view.Text is null ? "null" : $"unreadable ({view.Text})")}, so it has no {step}.");

            var plain = row with { Value = Configured.Unwrap(row.Value) };
            var next = step is IndexStep index ? Index(plain, AuthoredViews.Of(plain.Value, lens), index) : Member(plain, view, (NameStep)step, Listed(row.Value));
            if (call.IsCancelled) return ActorCall.Cancelled;
            if (next.Failed) return next;
            row = next.Value with { Path = PathText.Append(row.Path, next.Value.Path) };
        }

        return Get(row);
    }

    private Outcome<Row> Get(Row row)
    {
        if (row.Getter is not { } getter) return row;
        var computed = lens.Compute(getter);
        if (call.IsCancelled) return ActorCall.Cancelled;
        if (computed.Refused is not null && runGetters)
        {
            var ran = RealRun.Of(row.Name, getter, lens.Session.ReadOnly);
            if (ran.Failed) return ran.Failure;
            computed = new Computed(ran.Value.Result, ran.Value.Threw, Ran: true);
        }

        return row with { Value = computed.Value ?? default, Computed = computed };
    }

    // Lazy, so that a formatter or a proxy runs only for a name that the value itself does not have.
    private IEnumerable<Row> Listed(Value value)
    {
        foreach (var row in Contents.Of(value, lens).Rows) yield return row;
    }

    private static Outcome<Row> Member(Row parent, View view, NameStep step, IEnumerable<Row> listed)
    {
        if (step.Argument is not null) return new Failure(ErrorCode.Refused, $"A path calls no methods, so it cannot call {step.Name}.");

        var statics = parent.Value.Reference as StaticsNode;
        var shown = view.Kind == ValueKind.Group ? view.Entries?.From(0).Select(entry => entry.Row).OfType<Row>() ?? [] : Views.Rows(parent.Value, view);
        var count = view is { Entries: { AtLeast: false } entries } ? Row.Fact(parent.Value.Reference is Array ? "Length" : "Count", Value.Of(entries.Count))
            : view is { Kind: ValueKind.String, LongText: { } text } ? Row.Fact("Length", Value.Of(text.Length))
            : null;
        if (count?.Value.Integer is <= int.MaxValue and var small) count = count with { Value = Value.Of((int)small) };

        var all = shown.Concat(count is null ? [] : [count])
            .Concat(statics?.View(raw: true).Facts ?? Views.Members(parent.Value, raw: false).Concat(Views.Members(parent.Value, raw: true)).Concat(listed));
        if (all.FirstOrDefault(row => row.Name == step.Name) is { } found) return found;
        if (statics is not null && view.Note?.Invoke() is { } withheld) return new Failure(ErrorCode.Refused, withheld);

        var subject = GripMaker.TypeName(parent.Value, view) is { } type && statics is null ? $"{parent.Path}, of type {type}," : parent.Path;
        return NotFound($"{subject} has no {(statics is null ? "" : "static ")}member '{step.Name}'.{Suggestions.For(step.Name, shown.Select(row => row.Name))}");
    }

    private Outcome<Row> Index(Row parent, View view, IndexStep step)
    {
        if (view.Entries is not { } entries)
            return NotFound($"{parent.Path}, of type {GripMaker.TypeName(parent.Value, view)}, is no collection that can be read without running its code. Go through its fields.");
        if (view.Kind == ValueKind.Map && (step.Quote is not null || !step.Text.StartsWith('#'))) return Key(parent, entries, step);

        List<long> indexes = [];
        foreach (var part in step.Text.TrimStart('#').Split(','))
        {
            if (step.Quote is not null || !long.TryParse(part, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index))
                return new Failure(ErrorCode.BadRequest, $"{parent.Path} has no keys, so {step} must be a number.");
            indexes.Add(index);
        }

        var position = entries.Grid is { } grid ? EntryRows.PositionIn(grid, indexes) : indexes is [>= 0 and var only] ? only : null;
        return position is { } at && entries.Read(at, 1, call) is [var entry]
            ? EntryRows.Of(entries, at, entry)
            : NotFound($"{parent.Path} has no entry {step}: it holds {(entries.Grid is null ? entries.Count : view.Text)}.");
    }

    // The map's comparer may be the app's, so every key is looked at, by its text. Quotes are optional, since shells eat them.
    private Outcome<Row> Key(Row parent, Entries entries, IndexStep step)
    {
        var (literal, quoted) = (step.Literal, CSharpLiteral.Quote(step.Text));
        long? number = step.Quote is null && long.TryParse(step.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var parsed) ? parsed : null;
        Row? loose = null;
        long position = -1;
        foreach (var entry in entries.From(0, call))
        {
            position++;
            if (entry.Key is not { } key) continue;

            // The two commonest kinds of key are compared without making a text, for maps of millions.
            var text = key.Reference is string name ? (name == step.Text ? quoted : null)
                : key.Type == typeof(int) || key.Type == typeof(long) ? (key.Integer == number ? literal : null)
                : EntryRows.Literal(key);
            if (text == literal) return EntryRows.Of(entries, position, entry);
            if (text == quoted) loose ??= EntryRows.Of(entries, position, entry);
        }

        return loose is not null ? loose : NotFound($"{parent.Path} has no key {literal} among its {entries.Count}. Keys are compared exactly, not by the map's comparer.");
    }
}
