using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>A span for people: one line, with its events and links below.</summary>
internal static class SpanText
{
    // Enough of a trace id to tell traces apart, and to filter by.
    private const int IdChars = 8;

    public static string ValueOf(SpanTag tag) => tag.Items is { } items ? $"[{string.Join(", ", items)}]" : tag.Text ?? "null";

    public static string StatusOf(SpanEntry span) => span.Pending ? "pending" : span.Status == SpanStatus.Error ? "error" : "ok";

    public static void Line(Terminal terminal, SpanEntry span, Resource resource)
    {
        var hasFailed = span.Status == SpanStatus.Error;
        terminal.Write($"{Short(resource.TraceId)} {Words.Name(span.Kind),-8} ", Style.Faint)
            .Write(span.Pending ? "…   " : hasFailed ? "err " : "ok  ", hasFailed ? Style.Error : Style.Text)
            .Write(Quantity.Duration(span.Duration).PadLeft(9) + " ", Style.Number);
        if (span.Source.Length > 0) terminal.Write(span.Source + ": ", Style.Type);
        terminal.Write(span.Name, Style.Name);
        if (span.StatusText is { } text) terminal.Write("  " + text, Style.Error);
        Attributes(terminal, span.Attributes);
        if (span.Omitted > 0) terminal.Write($"  … {span.Omitted} more", Style.Faint);
    }

    public static void Below(Terminal terminal, SpanEntry span, Resource resource, string indent)
    {
        foreach (var happened in span.Events ?? [])
        {
            terminal.Write($"{indent}+{Quantity.Duration(happened.Time - resource.Time)} ", Style.Faint).Write(happened.Name);
            Attributes(terminal, happened.Attributes);
            terminal.EndLine();
        }

        foreach (var link in span.Links ?? [])
        {
            terminal.Write(indent + "linked to ", Style.Faint).Write($"{Short(link.TraceId)} {link.SpanId}");
            Attributes(terminal, link.Attributes);
            terminal.EndLine();
        }
    }

    private static string? Short(string? id) => id?[..Math.Min(id.Length, IdChars)];

    private static void Attributes(Terminal terminal, IReadOnlyList<SpanTag>? tags)
    {
        if (tags is not null) terminal.Write("  " + string.Join(' ', tags.Select(tag => $"{tag.Name}={ValueOf(tag)}")), Style.Faint);
    }
}
