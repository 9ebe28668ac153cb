using System.Diagnostics;
using System.Globalization;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Its message is the text if it has one, else its template filled in, else its formatter's, else its values in a row.</summary>
internal sealed class LogRecord(LogOrigin origin, Severity level, long id = 0) : Captured(ResourceKind.Log, id)
{
    public string? Text { get; init; }

    public string? Template { get; init; }

    public string? Category { get; init; }

    public int EventId { get; init; }

    public string? EventName { get; init; }

    protected override int OwnBytes => (Text?.Length ?? 0) + (2 * (Template?.Length ?? 0)) + (Category?.Length ?? 0);

    /// <summary>The backlog alone is not worth a stack for each line.</summary>
    public static StackTrace? StackFor(Severity level) =>
        level >= Severity.Warning || Recorder.HasClientFor(ResourceKind.Log) ? Stacks.TakeWithinBudget(ResourceKind.Log) : null;

    /// <summary>Records objects in a row, or in a format's numbered holes.</summary>
    public static void Record(LogOrigin origin, Severity level, ReadOnlyMemory<object?> objects, string? format = null, string? category = null, int eventId = 0) => Recorder.Record(ResourceKind.Log, () =>
    {
        var (id, values) = (NextId(), new Snapshots());
        for (var i = 0; i < objects.Length; i++) values.Add(format is null ? "" : i.ToString(CultureInfo.InvariantCulture), objects.Span[i]);
        var text = format is null ? null : Texts.Cut(format);
        return new LogRecord(origin, level, id)
        {
            Text = objects.IsEmpty ? text : null,
            Template = text,
            Category = category,
            EventId = eventId,
            Values = values.Finish(ResourceKind.Log, id),
            Stack = StackFor(level),
        };
    });

    public override Resource Fill(Resource resource, BatchWriter batch)
    {
        var message = Text ?? Texts.Cut(Template is not null ? MessageText.Fill(Template, Id, Values) : FormattersText() ?? MessageText.Row(Id, Values));
        return resource with
        {
            Log = new LogEntry { Origin = origin, Level = level, Message = message, Category = Category, Template = Template == message ? null : Template, EventId = EventId, EventName = EventName },
        };
    }

    private string? FormattersText() => Values is [var state, ..] && KeptValues.CompanionOf(Id) is Delegate formatter ? GuardedText.Of(Id, 0, state, formatter) : null;
}
