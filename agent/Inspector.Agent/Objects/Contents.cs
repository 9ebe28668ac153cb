using System.Collections;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Formatters;
using Inspector.Agent.Roots;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

/// <summary>What opening a value shows: rows whose getters have not run yet, entries, or a formatter's body.</summary>
internal sealed record Contents(View View, List<Row> Rows, IReadOnlyList<MarkupNode>? Body = null)
{
    private const string Results = "Results";

    public static Contents Of(Value configured, Lens lens) => UnlessUnloadable(() => Authored(configured, lens));

    public static Contents Plain(Value value) => UnlessUnloadable(() => Fields(value));

    // An app runs well enough without an assembly that only the unused parts of a type need, but reflection does not.
    private static Contents UnlessUnloadable(Func<Contents> read)
    {
        try
        {
            return read();
        }
        catch (Exception missing) when (missing is IOException or TypeLoadException)
        {
            return new(new View(ValueKind.Object) { Note = () => "Its members cannot be listed. " + missing.Message.Trim() }, []);
        }
    }

    private static Contents Authored(Value configured, Lens lens)
    {
        var formatted = Formatting.Open(configured, lens);
        if (formatted?.Body is { } body) return new(new View(ValueKind.Object), formatted.Embedded, body);

        var value = Configured.Unwrap(configured);
        var view = AuthoredViews.Of(value, lens);
        List<Row> rows = [.. formatted?.Embedded ?? [], .. Views.Rows(value, view)];
        if (view is { Entries: null, Kind: ValueKind.Object } && typeof(IEnumerable).IsAssignableFrom(value.Type))
        {
            var name = rows.Exists(row => row.Name == Results) ? Results + " (enumerated)" : Results;
            rows.Insert(0, Row.Fact(name, default) with { Kind = MemberKind.Results, Getter = new Getter(null, value) });
        }

        return new(view, rows);
    }

    /// <summary>An array has nothing but its entries, and a node of ours has no fields of the app's.</summary>
    private static Contents Fields(Value value)
    {
        var view = value.Reference switch
        {
            StaticsNode statics => statics.View(raw: true),
            Node or Array => Views.Of(value),
            _ => new View(ValueKind.Object) { Facts = Views.Members(value, raw: true) },
        };
        return new(view, [.. Views.Rows(value, view)]);
    }
}
