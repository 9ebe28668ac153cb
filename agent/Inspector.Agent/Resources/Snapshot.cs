using System.Globalization;
using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

/// <summary>A value as it was at one moment. Taking it reads fields, and runs none of the app's code.</summary>
internal readonly struct Snapshot
{
    private const int GripBytes = 48;

    // Either the immutable value itself, whose grip can wait, or its grip.
    private readonly object? _content;

    private Snapshot(string name, object? content, bool opens, bool isScope) => (Name, _content, Opens, IsScope) = (name, content, opens, isScope);

    public string Name { get; }

    public bool Opens { get; }

    public bool IsScope { get; }

    public bool IsPlain => _content is not Inspector.Protocol.Grip;

    /// <summary>Null unless the value is plain.</summary>
    public object? Plain => IsPlain ? _content : null;

    public Grip Grip => _content switch
    {
        Grip grip => grip,
        string text => new Grip { Kind = ValueKind.String, Type = "string", Text = text },
        int number => new Grip { Kind = ValueKind.Number, Type = "int", Text = number.ToString(CultureInfo.InvariantCulture) },
        _ => Preview(Value.Of(_content)),
    };

    public int Bytes => Name.Length + _content switch { Grip grip => BytesOf(grip), string text => GripBytes + text.Length, _ => GripBytes };

    /// <summary>Whether it can never change, and formats itself with the framework's code alone.</summary>
    public static bool IsPlainValue(object? value) => value is string text
        ? text.Length <= Limits.LongStringHeadChars
        : value is null or int or long or double or bool or decimal or Enum or Guid or DateTime or DateTimeOffset or TimeSpan or DateOnly or TimeOnly || value.GetType().IsPrimitive;

    public static Snapshot Of(string name, object? value, bool isScope = false) => IsPlainValue(value) ? new(name, value, opens: false, isScope) : Of(name, Value.Of(value), isScope);

    public static Snapshot Of(string name, Value value, bool isScope = false)
    {
        var view = Views.Of(value);
        var grip = GripMaker.Make(value, view);
        return new(name, grip, view.Kind == ValueKind.String ? grip.More : !view.IsLeaf, isScope);
    }

    public Snapshot AsArgument() => new(Name, _content, Opens, isScope: false);

    public static Grip Preview(Value value) => GripMaker.Make(value, Views.Of(value));

    private static int BytesOf(Grip? grip)
    {
        if (grip is null) return 0;
        var bytes = GripBytes + (grip.Text?.Length ?? 0) + (grip.Type?.Length ?? 0);
        foreach (var part in grip.Parts ?? []) bytes += (part.Name?.Length ?? 0) + BytesOf(part.Key) + BytesOf(part.Value);
        return bytes;
    }
}
