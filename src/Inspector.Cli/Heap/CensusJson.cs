using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>What "heap --json" prints. docs/memory.md lists the keys, which are only ever added to.</summary>
internal static class CensusJson
{
    private static readonly string[] Generations = ["gen0", "gen1", "gen2", "large", "pinned", "frozen"];

    public static void Write(Utf8JsonWriter json, CensusReport report)
    {
        var census = report.Census;
        WriteAbout(json, report.Target, census.Collected, census.PauseMilliseconds + (report.Earlier?.PauseMilliseconds ?? 0), census.Notes);
        var sum = CensusReport.Sum(census.Types);
        json.WriteNumber("count", sum.Count);
        json.WriteNumber("bytes", sum.Bytes);
        Write(json, "own", census.Own);
        json.WriteCount("omittedTypes", report.Rest.Count);
        json.WriteStartArray("types");
        foreach (var row in report.Rows) Write(json, row);
        json.WriteEndArray();
    }

    /// <summary>The keys that "find" has too.</summary>
    public static void WriteAbout(Utf8JsonWriter json, TargetInfo target, bool collected, double pauseMilliseconds, IReadOnlyList<string>? notes)
    {
        json.WriteNumber("pid", target.Pid);
        json.WriteText("process", target.Name);
        json.WriteText("dump", target.Dump);
        json.WriteBoolean("collected", collected);
        json.WriteNumber("pauseMs", pauseMilliseconds);
        if (notes is null) return;
        json.WriteStartArray("notes");
        foreach (var note in notes) json.WriteTextValue(note);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, CensusRow row)
    {
        json.WriteStartObject();
        json.WriteText("name", row.Type.Name);
        json.WriteText("assembly", row.Type.Assembly);
        json.WriteString("owner", row.Type.Owner switch { CodeOwner.App => "app", CodeOwner.Package => "package", CodeOwner.Framework => "framework", _ => "unknown" });
        json.WriteNumber("count", row.Type.Count);
        json.WriteNumber("bytes", row.Type.Bytes);
        if (row.Change is { } change) Write(json, "change", change);
        if (row.Type.Generations is { } parts)
        {
            json.WriteStartObject("generations");
            for (var i = 0; i < Math.Min(parts.Count, Generations.Length); i++)
            {
                if (parts[i].Count > 0) Write(json, Generations[i], parts[i]);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string name, Tally tally)
    {
        json.WriteStartObject(name);
        json.WriteNumber("count", tally.Count);
        json.WriteNumber("bytes", tally.Bytes);
        json.WriteEndObject();
    }
}
