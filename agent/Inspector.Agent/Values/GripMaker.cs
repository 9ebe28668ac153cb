using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Formatters;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values;

/// <summary>Makes the wire form of a value, with its preview but without a handle.</summary>
internal static class GripMaker
{
    private const int Levels = 2;

    /// <summary>Without a lens, the preview is made of fields alone.</summary>
    public static Grip Make(Value value, View view, Lens? lens = null)
    {
        var skipped = lens?.Skipped;
        var grip = Make(value, view, lens, []);
        return lens?.Skipped == skipped ? grip : grip with { Pending = true };
    }

    /// <summary>As it would be inside a preview, where its own display is known already.</summary>
    public static Grip Brief(Value value, View view, Display? display) => Make(value, view, display, null, [default]);

    public static string? TypeName(Value value, View view) =>
        view.TypeName ?? (value.Reference is not Node && (value.NullableType ?? value.Type) is { } type ? TypeShape.Of(type).Name : null);

    private static Grip Make(Value value, View view, Lens? lens, List<Value> outer) =>
        Make(Configured.Unwrap(value), view, lens is not null && outer.Count < Levels ? Describer.Of(value, view, lens) : null, lens, outer);

    private static Grip Make(Value value, View view, Display? display, Lens? lens, List<Value> outer)
    {
        var (text, length) = Text(view, nested: outer.Count > 0);
        var (parts, more) = view.IsLeaf || display is { Text: not null } or { Header: not null } || view.Kind is ValueKind.Group or ValueKind.Statics or ValueKind.String or ValueKind.Scalar
            ? default
            : Parts(value, view, lens, outer);
        return new Grip
        {
            Kind = view.Kind,
            Type = TypeName(value, view),
            ProxyOf = !view.IsLeaf && value.Type is { } type ? TypeShape.Of(type).ProxyOf : null,
            Text = text,
            Count = length ?? view.Entries?.Count,
            AtLeast = view.Entries?.AtLeast == true,
            Parts = parts,
            More = more || length is not null,
            Display = display,
            Code = view.Code,
            Callable = view.Callable,
        };
    }

    /// <summary>The text to send, and the full length if that is not all of it.</summary>
    private static (string? Text, long? Length) Text(View view, bool nested)
    {
        if (view.LongText is not { } source) return (view.Text, null);
        var limit = nested ? Limits.PreviewStringChars
            : view.Kind == ValueKind.String && source.Length <= Limits.StringChars ? Limits.StringChars
            : Limits.LongStringHeadChars;
        return (source.Head(limit), source.Length > limit ? source.Length : null);
    }

    private static (List<PreviewPart>? Parts, bool More) Parts(Value value, View view, Lens? lens, List<Value> outer)
    {
        if (view.Kind == ValueKind.Bytes) return (null, view.Entries?.Count > Limits.PreviewBytes);

        var room = outer.Count >= Levels ? 0 : outer.Count == 0 ? Limits.PreviewItems : Limits.NestedPreviewItems;
        List<PreviewPart> parts = [];
        var more = false;
        outer.Add(value);
        if (view.Entries is { } entries)
        {
            foreach (var entry in entries.Read(0, room))
                parts.Add(new PreviewPart { Key = entry.Key is { } key ? Inner(key, lens, outer) : null, Value = Inner(entry.Value, lens, outer) });
            more = entries.Count > parts.Count;
        }
        else
        {
            foreach (var row in view.Brief ?? Views.Rows(value, view))
            {
                if (row.Getter is not null) continue;
                more = parts.Count == room;
                if (more) break;
                parts.Add(new PreviewPart { Name = view.Kind == ValueKind.Tuple ? null : row.Name, Value = Inner(row.Value, lens, outer) });
            }
        }

        outer.RemoveAt(outer.Count - 1);
        return (parts.Count > 0 ? parts : null, more);
    }

    private static Grip Inner(Value value, Lens? lens, List<Value> outer)
    {
        var view = Views.Of(value);
        return !view.IsLeaf && outer.Contains(value) ? new Grip { Kind = ValueKind.Cycle, Type = TypeName(value, view) } : Make(value, view, lens, outer);
    }
}
