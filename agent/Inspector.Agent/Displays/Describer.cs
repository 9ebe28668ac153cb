using Inspector.Agent.Computing;
using Inspector.Agent.Formatters;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Displays;

/// <summary>Gives a value the line that its author wants: a formatter's header, else its DebuggerDisplay, else its ToString.</summary>
internal static class Describer
{
    /// <summary>Null where there is no such wish, or the lens has skipped it.</summary>
    public static Display? Of(Value configured, View view, Lens lens)
    {
        var value = Configured.Unwrap(configured);
        if (value.Type is null || value.Reference is Node) return null;

        // A leaf has no handle through which a client could ask again.
        if (view.IsLeaf || view.Kind == ValueKind.String) lens = lens.ForLeaves;
        return Formatting.Header(configured, lens) is { } header ? new Display { Header = header } : Authored(value, lens, Limits.DisplayDepth);
    }

    /// <summary>By attribute or ToString. The depth is how many displays may still lie inside this one.</summary>
    public static Display? Authored(Value value, Lens lens, int depth)
    {
        var rules = lens.Session.Rules.Of(value.Type!);
        if (rules is { Text: null, Name: null, Type: null, ToStringMethod: null }) return null;

        var what = rules.ToStringMethod is null ? "DebuggerDisplay" : "ToString";
        if (Lens.Unboxable(value) is { } reason) return new Display { Note = $"{what} {reason}." };
        if (rules.OfDisplay.GivenUp is { } why) return new Display { Note = $"{what} {why}." };

        var (self, skipped) = (value.ToObject()!, lens.Skipped);
        var (text, refusal) = rules.ToStringMethod is { } method ? Call(method, self, lens) : rules.Text?.Fill(self, lens, depth) ?? default;
        var display = new Display
        {
            Text = Cut(text),
            Name = Cut(rules.Name?.Fill(self, lens, depth).Text),
            Type = Cut(rules.Type?.Fill(self, lens, depth).Text),
            Note = text is null && refusal is not null ? $"{what} {refusal.Reason}." : null,
        };
        if (lens.Skipped != skipped) return null;

        rules.OfDisplay.Note(refusal?.Kind == RefusalKind.Budget);
        return display is { Text: null, Name: null, Type: null, Note: null } ? null : display;
    }

    /// <summary>An exception's type and message, read from its fields.</summary>
    public static string Summary(Value exception)
    {
        var view = Views.Of(exception);
        return TypeShape.Of(exception.Type!).Name + ((view.LongText?.Head(Limits.PreviewStringChars * 2) ?? view.Text) is { Length: > 0 } message ? ": " + message : "");
    }

    private static (string? Text, Refusal? Refusal) Call(System.Reflection.MethodInfo toString, object self, Lens lens) => lens.Run(evaluation => evaluation.Call(toString, self)) switch
    {
        { Refusal: { } refusal } => (null, refusal),
        { Thrown: { } thrown } => (null, new Refusal(RefusalKind.Effect, "threw " + Summary(Value.Of(thrown)).TrimEnd('.'))),
        { Value: string { Length: > 0 } text } when text != self.GetType().ToString() => (text, null),
        _ => default,
    };

    private static string? Cut(string? text) => text?.Length > Limits.DisplayChars ? TextSource.Of(text).Head(Limits.DisplayChars) + "…" : text;
}
