using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>The line of a watched call, or of a pass over a probed line.</summary>
internal static class HitText
{
    public static void Line(Terminal terminal, HitEntry hit, Resource resource)
    {
        var values = resource.Values ?? [];
        if (hit.Duration is { } duration)
        {
            terminal.Write(Quantity.Brief(duration).PadLeft(8) + " ", Style.Number).Write(hit.Method, Style.Name).Write("(");
            Values(terminal, values.SkipLast(hit.Outcomes));
            terminal.Write(")");
            Outcomes(terminal, [.. values.TakeLast(hit.Outcomes)], resource.Errors);
        }
        else
        {
            terminal.Write(hit.Method, Style.Name).Write(hit.Message is null && values.Count == 0 ? "" : "  ");
            if (hit.Message is { } message) terminal.Write(message);
            else Values(terminal, values);
        }

        if (hit.Note is { } note) terminal.Write("  " + note, Style.Warning);
        terminal.Write($"  thread {resource.Thread}", Style.Faint);
    }

    private static void Outcomes(Terminal terminal, List<RecordedValue> outcomes, IReadOnlyList<Thrown>? errors)
    {
        if (outcomes.Count > 0) terminal.Write(" → ", Style.Faint);
        if (errors is [var error, ..]) terminal.Write("threw ", Style.Error).Write(error.Type, Style.Type).Write(": " + error.Message, Style.Error);
        else if (outcomes is [{ Name: "result" } result]) Value(terminal, result.Value);
        else Values(terminal, outcomes);
    }

    private static void Values(Terminal terminal, IEnumerable<RecordedValue> values)
    {
        foreach (var (index, value) in values.Index())
        {
            terminal.Write($"{(index > 0 ? ", " : "")}{value.Name} = ");
            Value(terminal, value.Name == "this" ? Shallow(value.Value) : value.Value);
        }
    }

    // A service's own services would fill the line, and be the same in each.
    private static Grip Shallow(Grip self) =>
        self with { Parts = self.Parts?.Select(part => part.Value is { Kind: ValueKind.Object, Parts: not null } ? part with { Value = part.Value with { Parts = null, More = true } } : part).ToList() };

    // A number needs no type beside it here, and an object needs its members.
    private static void Value(Terminal terminal, Grip value) => Preview.Onto(terminal).Draw(value, nested: value.Kind <= ValueKind.Scalar);
}
