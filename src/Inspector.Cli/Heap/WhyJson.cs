using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>What "why --json" prints. docs/memory.md lists the keys, which are only ever added to.</summary>
internal sealed class WhyJson(Utf8JsonWriter json)
{
    public void Write(WhyAnswer answer)
    {
        var summary = answer.Summary;
        CensusJson.WriteAbout(json, answer.Target, summary.Collected, summary.PauseMilliseconds, summary.Notes);
        json.WriteStartObject("heap");
        Tally("alive", summary.Alive);
        Tally("garbage", summary.Garbage);
        Tally("own", summary.Own);
        json.WriteEndObject();
        json.WriteText("path", answer.Path);
        if (answer.Report is { } report) Report(report);
        if (answer.Largest is { } largest) Level(largest);
    }

    private void Report(WhyReport report)
    {
        json.WriteStartArray("types");
        foreach (var type in report.Types) json.WriteTextValue(type);
        json.WriteEndArray();
        json.WriteNumber("alive", report.Alive);
        json.WriteNumber("garbage", report.Garbage);
        json.WriteNumber("own", report.Own);
        json.WriteCount("omittedGroups", report.Omitted);
        json.WriteStartArray("groups");
        foreach (var group in report.Groups)
        {
            json.WriteStartObject();
            json.WriteNumber("count", group.Count);
            json.WriteNumber("retainedBytes", group.Retained);
            json.WriteString("rootKind", Words.Name(group.Root));
            json.WriteText("root", group.RootText);
            json.WriteList("steps", group.Steps, step =>
            {
                json.WriteText("link", step.Link);
                json.WriteFlag("event", step.IsEvent);
                json.WriteText("type", step.Type);
                json.WriteCount("repeats", step.Repeats ?? 0);
                json.WriteCount("round", step.Round ?? 0);
                json.WriteCount("skipped", step.Skipped);
                json.WriteNumber("retainedBytes", step.Retained);
            });
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void Level(WhyLargest level)
    {
        json.WriteStartArray("objects");
        foreach (var (retainer, below) in level.Objects)
        {
            json.WriteStartObject();
            json.WriteText("type", retainer.Type);
            json.WriteText("heldBy", retainer.HeldBy);
            json.WriteNumber("bytes", retainer.Bytes);
            json.WriteNumber("retainedBytes", retainer.Retained.Bytes);
            json.WriteNumber("retainedObjects", retainer.Retained.Count);
            if (below is not null) Level(below);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        Tally("rest", level.Rest);
    }

    private void Tally(string name, Tally tally)
    {
        json.WriteStartObject(name);
        json.WriteNumber("count", tally.Count);
        json.WriteNumber("bytes", tally.Bytes);
        json.WriteEndObject();
    }
}
