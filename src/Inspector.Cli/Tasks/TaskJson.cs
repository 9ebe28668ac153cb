using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Tasks;

/// <summary>What "tasks --json" prints. docs/hangs.md lists the keys, which are only ever added to.</summary>
internal static class TaskJson
{
    public static void Write(Utf8JsonWriter json, TaskReport report, TargetInfo target)
    {
        var snapshot = report.Snapshot;
        json.WriteNumber("pid", target.Pid);
        json.WriteText("process", target.Name);
        json.WriteNumber("methods", snapshot.Methods);
        json.WriteNumber("pauseMs", snapshot.PauseMilliseconds);
        json.WriteText("incomplete", snapshot.Incomplete);
        json.WriteCount("omittedGroups", snapshot.Omitted);
        All(json, "groups", report.Groups, group => Group(json, group));
        All(json, "warnings", report.Warnings, entry =>
        {
            json.WriteString("kind", Camel(entry.Warning.Kind));
            json.WriteText("message", entry.Warning.Message);
            json.WriteStartArray("groups");
            foreach (var key in entry.Warning.Groups) json.WriteStringValue(key);
            json.WriteEndArray();
            json.WriteStack(entry.Stack);
        });
    }

    private static void Group(Utf8JsonWriter json, GroupReport report)
    {
        var group = report.Group;
        json.WriteString("key", group.Key);
        json.WriteNumber("count", group.Count);
        json.WriteCount("change", group.Change);
        json.WriteString("wait", Camel(group.Wait));
        json.WriteText("state", group.State);
        json.WriteText("incomplete", group.Incomplete);
        if (report.Awaited is { } awaited)
        {
            json.WriteStartObject("awaited");
            json.WriteNumber("count", group.Awaited);
            json.WriteText("type", awaited.Type);
            json.WriteText("preview", Preview.ToText(awaited));
            json.WriteEndObject();
        }

        json.WriteStack(report.Stack, index =>
        {
            json.WriteText("join", group.Frames[index].Join);
            if (report.Locals.TryGetValue(index, out var locals) && locals.Note is null) All(json, "locals", locals.Members ?? [], local => TreeJson.WriteKeys(json, local));
        });
        json.WriteList("origin", report.Origin?.Frames, line => json.WriteFrame(line.Frame));
    }

    // Unlike other lists, these are there when they are empty.
    private static void All<T>(Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<T> writeProperties)
    {
        json.WriteList(name, items, writeProperties);
        if (items.Count > 0) return;
        json.WriteStartArray(name);
        json.WriteEndArray();
    }

    private static string Camel(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());
}
