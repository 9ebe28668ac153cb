using System.Collections;
using Inspector.Agent.Resources;
using Inspector.Agent.Types;

namespace Inspector.Agent.Logs;

/// <summary>Records the ILogger calls of one category. A bridge's logger passes them on.</summary>
/// <param name="name">The category.</param>
/// <param name="readScopes">Adds the calling flow's scopes, outermost first.</param>
internal sealed class LogCategory(string name, Action<Snapshots> readScopes)
{
    /// <summary>Whether some client has named a level that covers this category.</summary>
    public bool IsSet => Array.Exists(Recorder.Sinks, sink => sink.Wishes.Watches(ResourceKind.Log) && sink.Wishes.LevelOf(name) is not null);

    /// <param name="sink">Who is asked about.</param>
    /// <param name="category">The logger's name.</param>
    /// <param name="level">The message's level.</param>
    /// <param name="isUsual">Whether the app's own rules let this level through.</param>
    public static bool IsFor(Sink sink, string category, Severity level, bool isUsual) => sink.Wishes.LevelOf(category) is { } least ? level >= least : isUsual;

    public bool IsWanted(Severity level, bool isUsual)
    {
        foreach (var sink in Recorder.Sinks)
        {
            if (sink.Wishes.Watches(ResourceKind.Log) && IsFor(sink, name, level, isUsual)) return !OwnWork.IsRunning;
        }

        return false;
    }

    public void Record<TState>(Severity level, bool isUsual, int eventId, string? eventName, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Recorder.Record(ResourceKind.Log, () => Capture(level, eventId, eventName, state, exception, formatter), sink => IsFor(sink, name, level, isUsual));

    private LogRecord Capture<TState>(Severity level, int eventId, string? eventName, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        object? boxed = state;
        var pairs = LogState.PairsOf(boxed);
        var values = new Snapshots { Companion = pairs is null && boxed is not string ? formatter : null };
        var template = pairs is null ? null : LogState.Read(pairs, values, isScope: false);
        var text = boxed as string;
        if (pairs is null)
        {
            if (text is null) values.Add("state", boxed);
        }
        else if (template is not null)
        {
            // Without arguments a logger takes the template as it stands, braces and all.
            if (values.Count == 0) text = template;
        }
        else if (AssemblyRanks.IsFramework(formatter.Method.DeclaringType ?? typeof(LogCategory)) && pairs.All(pair => IsFrameworks(pair.Value)))
        {
            // Such a message may redact what its pairs hold, as HttpClient's headers do, so they are left out.
            (text, values) = (formatter(state, null), new());
        }

        if (exception is not null) values.Add("exception", exception);
        readScopes(values);
        var id = Captured.NextId();
        return new LogRecord(LogOrigin.Logger, level, id)
        {
            Category = name,
            Text = text is null ? null : Texts.Cut(text),
            Template = template,
            EventId = eventId,
            EventName = eventName,
            Values = values.Finish(ResourceKind.Log, id),
            Errors = exception is null ? null : ErrorSnapshot.Chain(exception),
            Stack = LogRecord.StackFor(level),
        };
    }

    private static bool IsFrameworks(object? value) =>
        value is null or string or string[] || (AssemblyRanks.IsFramework(value.GetType()) && !value.GetType().IsGenericType && value is not (IEnumerable and not IEnumerable<string>) && value is not Exception);
}
