using System.Reflection;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Hosting;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Formatters;

/// <summary>A formatter's body if it has one, and a row for each value that it or its header embeds.</summary>
internal sealed record Formatted(IReadOnlyList<MarkupNode>? Body, List<Row> Embedded);

/// <summary>Asks the app's formatters in turn. The first whose header is not null has the value.</summary>
internal static class Formatting
{
    private static readonly MethodInfo Invoke = typeof(Func<object, object?, object?>).GetMethod(nameof(Invoke))!;

    public static IReadOnlyList<MarkupNode>? Header(Value value, Lens lens) => Read(value, lens) is var (_, reader) ? reader.TakeNodes() : null;

    public static Formatted? Open(Value value, Lens lens)
    {
        if (Read(value, lens) is not var (formatter, reader)) return null;
        reader.TakeNodes();
        var inHeader = reader.Embedded.Count;
        return formatter.Body is { } body && Ask(formatter, body, value, lens) is { } tree && reader.Read(formatter, tree)
            ? new(reader.TakeNodes(), reader.Embedded)
            : new(null, reader.Embedded[..inHeader]);
    }

    /// <summary>The first formatter that has a header for the value, and that header as it returned it.</summary>
    public static (Formatter Formatter, object Tree)? Find(Value value, Lens lens)
    {
        var (plain, settings) = (Configured.Unwrap(value), lens.Session.Formatters);
        if (settings.Mode == FormatterMode.Off || plain.Type is not { } type || plain.Reference is Node) return null;

        var skipped = lens.Skipped;
        foreach (var entry in Formatter.All)
        {
            var formatter = new Formatter(entry);
            if (!formatter.Formats.IsAssignableFrom(type) || !settings.IsWorthTrying(formatter) || Lens.Unboxable(plain) is not null) continue;
            if (Ask(formatter, formatter.Header, value, lens) is { } tree) return (formatter, tree);
            if (lens.Skipped != skipped) break;
        }

        return null;
    }

    private static (Formatter Formatter, MarkupReader Reader)? Read(Value value, Lens lens) =>
        Find(value, lens) is var (formatter, tree) && new MarkupReader(lens) is var reader && reader.Read(formatter, tree) ? (formatter, reader) : null;

    private static object? Ask(Formatter formatter, Func<object, object?, object?> function, Value value, Lens lens)
    {
        var (session, subject, config) = (lens.Session, Configured.Unwrap(value).ToObject()!, (value.Reference as Configured)?.Config);
        var isGuarded = session.Formatters.Mode != FormatterMode.Unguarded || session.ReadOnly;
        var verdict = isGuarded ? lens.Run(evaluation => evaluation.Call(Invoke, function, subject, config)) : Unguarded(formatter, () => function(subject, config), lens);
        if (verdict?.Refusal is { Kind: RefusalKind.Budget }) session.Formatters.Exhausted(formatter);
        if (verdict?.Refusal is { Kind: not RefusalKind.Busy } refusal) session.Formatters.Report(formatter, (isGuarded ? "was stopped: it " : "") + refusal.Reason);
        if (verdict?.Thrown is { } thrown) session.Formatters.Report(formatter, "threw " + Describer.Summary(Value.Of(thrown)).TrimEnd('.'));
        return verdict?.Value;
    }

    private static Verdict? Unguarded(Formatter formatter, Func<object?> code, Lens lens)
    {
        if (!lens.IsPatient)
        {
            lens.Skip();
            return null;
        }

        var ran = AppCode.Run($"the formatter '{formatter.Name}'", lens.Session.ReadOnly, code);
        if (ran.Failure?.Code == ErrorCode.Limit) return new(null, null, new(RefusalKind.Busy, ran.Failure.Message));
        return ran.Failed ? new(null, null, new(RefusalKind.Budget, $"took over {Limits.AppCodeSeconds} s")) : new(ran.Value.Result, ran.Value.Thrown);
    }
}
