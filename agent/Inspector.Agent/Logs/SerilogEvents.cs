using Inspector.Agent.Resources;
using Inspector.Agent.Values;

namespace Inspector.Agent.Logs;

/// <summary>Reads a Serilog LogEvent from its fields. Serilog has taken its own copies of the arguments by then.</summary>
internal static class SerilogEvents
{
    private const int Levels = 4;

    public static void Publish(Value logEvent, Action<string>? sawCategory)
    {
        var properties = Entries(logEvent["_properties"]).ToList();
        var category = properties.Where(property => property.Key?.Reference is "SourceContext").Select(property => Unwrap(property.Value, 1) as string).FirstOrDefault();
        if (category is not null) sawCategory?.Invoke(category);
        var level = (Severity)(logEvent.Property("Level").Integer + (int)Severity.Trace);
        Recorder.Publish(ResourceKind.Log, () => Capture(logEvent, properties, category, level), sink => LogCategory.IsFor(sink, category ?? "", level, isUsual: true));
    }

    private static LogRecord Capture(Value logEvent, List<Entry> properties, string? category, Severity level)
    {
        var (id, values) = (Captured.NextId(), new Snapshots());
        var template = Texts.Cut(logEvent.Property("MessageTemplate").Property("Text").Reference as string ?? "");
        Dictionary<string, object?>? eventId = null;
        foreach (var (value, key, _) in properties)
        {
            var name = key?.Reference as string ?? "";
            if (name == "EventId") eventId = Unwrap(value, Levels) as Dictionary<string, object?>;
            else if (name != "SourceContext") values.Add(name, Unwrap(value, Levels), isScope: !MessageText.HasHole(template, name));
        }

        var exception = logEvent.Property("Exception").Reference as Exception;
        if (exception is not null) values.Add("exception", exception);
        return new LogRecord(LogOrigin.Serilog, level, id)
        {
            Category = category,
            Template = template,
            EventId = eventId?.GetValueOrDefault("Id") as int? ?? 0,
            EventName = eventId?.GetValueOrDefault("Name") as string,
            Values = values.Finish(ResourceKind.Log, id),
            Errors = exception is null ? null : ErrorSnapshot.Chain(exception),
            Stack = LogRecord.StackFor(level),
        };
    }

    private static object? Unwrap(Value value, int levels) => value.Type?.Name switch
    {
        "ScalarValue" => value.Property("Value").ToObject(),
        "SequenceValue" when levels > 0 => Entries(value["_elements"]).Select(entry => Unwrap(entry.Value, levels - 1)).ToList(),
        "StructureValue" when levels > 0 => Map(Entries(value["_properties"]).Select(entry => (entry.Value.Property("Name").Reference, entry.Value.Property("Value"))), levels),
        "DictionaryValue" when levels > 0 => Map(Entries(value.Property("Elements")).Select(entry => (Unwrap(entry.Key ?? default, 0), entry.Value)), levels),
        _ => value.Reference,
    };

    private static Dictionary<string, object?> Map(IEnumerable<(object? Key, Value Value)> entries, int levels)
    {
        Dictionary<string, object?> map = [];
        foreach (var (key, value) in entries) map[Snapshot.IsPlainValue(key) ? key?.ToString() ?? "null" : $"#{map.Count}"] = Unwrap(value, levels - 1);
        return map;
    }

    private static IEnumerable<Entry> Entries(Value collection) => Views.Of(collection).Entries?.From(0).Take(Limits.PageEntries) ?? [];
}
