using System.Globalization;
using System.Text;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Writes a message as a logger would, but from snapshots. A logger's own formatting would call the app's ToString methods for real.</summary>
internal static class MessageText
{
    /// <summary>A hole such as {Name,8:N2} takes the first unused argument of that name, or else the one at its position.</summary>
    public static string Fill(string template, long id, Snapshot[] values)
    {
        var text = new StringBuilder(template.Length + 32);
        var holes = 0;
        for (var i = 0; i < template.Length && text.Length <= 2 * Limits.RecordChars; i++)
        {
            var c = template[i];
            if (c is '{' or '}' && i + 1 < template.Length && template[i + 1] == c) text.Append(template[i++]);
            else if (c == '{' && i + 1 + template.AsSpan(i + 1).IndexOfAny('{', '}') is var end && template[end] == '}' && TryFill(text, template[(i + 1)..end], holes++, id, values)) i = end;
            else text.Append(c);
        }

        return text.ToString();
    }

    /// <summary>The values that are no scopes, with spaces between.</summary>
    public static string Row(long id, Snapshot[] values) =>
        string.Join(' ', values.Select((value, index) => value.IsScope ? null : Of(value, null, id, index)).OfType<string>());

    public static bool HasHole(string template, string name)
    {
        for (var at = template.IndexOf(name, StringComparison.Ordinal); at >= 0 && name.Length > 0; at = template.IndexOf(name, at + 1, StringComparison.Ordinal))
        {
            if (at > 0 && template[at - 1] is '{' or '@' or '$' && template.AsSpan(at + name.Length) is ['}' or ':' or ',', ..]) return true;
        }

        return false;
    }

    private static bool TryFill(StringBuilder text, string hole, int position, long id, Snapshot[] values)
    {
        var (head, format) = hole.IndexOf(':') is >= 0 and var colon ? (hole[..colon], hole[(colon + 1)..]) : (hole, null);
        var (name, width) = head.IndexOf(',') is >= 0 and var comma && int.TryParse(head.AsSpan(comma + 1), CultureInfo.InvariantCulture, out var number) ? (head[..comma], number) : (head, 0);
        var index = IsNamed(position) ? position : Enumerable.Range(0, values.Length).FirstOrDefault(IsNamed, -1);
        if (index < 0) return false;

        var value = Of(values[index], format, id, index);
        width = Math.Clamp(width, -Limits.FormatWidth, Limits.FormatWidth);
        text.Append(width < 0 ? value.PadRight(-width) : value.PadLeft(width));
        return true;

        bool IsNamed(int at) => at < values.Length && !values[at].IsScope && values[at].Name.AsSpan().TrimStart("@$").Equals(name.AsSpan().TrimStart("@$"), StringComparison.OrdinalIgnoreCase);
    }

    private static string Of(Snapshot value, string? format, long id, int index)
    {
        if (!value.IsPlain) return GuardedText.Of(id, index, value) ?? Of(value.Grip);
        if (value.Plain is not IFormattable formattable) return value.Plain?.ToString() ?? "(null)";

        // An unknown format would throw, and the app's handlers would hear it. Serilog's "l" and "j" mean nothing to a number.
        var isKnown = format is not (null or "l" or "j" or "lj") && !IsTooPrecise(format) && (format.Length > 1 || !char.IsAsciiLetter(format.FirstOrDefault()) || SingleLetters(formattable).Contains(format[0]));
        try
        {
            return formattable.ToString(isKnown ? format : null, CultureInfo.InvariantCulture);
        }
        catch (FormatException)
        {
            return formattable.ToString(null, CultureInfo.InvariantCulture);
        }
    }

    // {Id:D999999999} would take gigabytes.
    private static bool IsTooPrecise(string format) => format.Length > 1 + Limits.FormatDigits && char.IsAsciiLetter(format[0]) && !format.AsSpan(1, 1 + Limits.FormatDigits).ContainsAnyExceptInRange('0', '9');

    private static string SingleLetters(IFormattable value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => "dDfFgGmMoOrRstTuUyY",
        TimeSpan => "cgG",
        Guid => "NDBPXndbpx",
        Enum => "GFDXgfdx",
        _ => "BCDEFGNPRXbcdefgnprx",
    };

    private static string Of(Grip grip) => grip switch
    {
        { Kind: ValueKind.String or ValueKind.Scalar or ValueKind.Enum or ValueKind.Number or ValueKind.Char } => grip.Text + (grip.More ? "…" : ""),
        { Kind: ValueKind.Null } => "(null)",
        { Kind: ValueKind.List } when (grip.Parts ?? []).All(part => part.Value.Kind < ValueKind.Object) =>
            string.Join(", ", (grip.Parts ?? []).Select(part => Of(part.Value))) + (grip.More ? ", …" : ""),
        _ => GripText.Of(grip),
    };
}
