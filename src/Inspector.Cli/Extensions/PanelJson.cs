using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Extensions;

/// <summary>What "panels --json" prints. Scripts depend on it, so keys are only ever added; docs/extensions.md lists them.</summary>
internal sealed class PanelJson : IPanelOutput
{
    public void List(IReadOnlyList<ExtensionInfo> extensions) => JsonOutput.Print(json =>
    {
        json.WriteStartArray();
        foreach (var (extension, panel) in extensions.SelectMany(extension => extension.Panels.Select(panel => (extension.Name, panel))))
        {
            json.WriteStartObject();
            json.WriteText("extension", extension);
            WriteInfo(json, panel);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    public void Reading(PanelReading reading) => JsonOutput.PrintObject(json =>
    {
        WriteInfo(json, reading.Panel);
        WriteFacts(json, "statistics", reading.Statistics);
        WritePage(json, reading.Page);
        json.WriteStartArray("rows");
        foreach (var row in reading.Rows)
        {
            json.WriteStartObject();
            json.WriteNumber("depth", row.Depth);
            WriteFacts(json, "cells", row.Cells.Select((cell, at) => cell with { Name = reading.Panel.Columns[at] }));
            json.WriteText("icon", row.Icon is { } icon ? Words.Name(icon) : null);
            json.WriteFlag("hasChildren", row.HasChildren);
            json.WriteFlag("cycle", row.IsCycle);
            if (row.Children is { } page) WritePage(json, page);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteText("note", reading.Note);
    });

    public void Details(IReadOnlyList<PanelFact> facts) => JsonOutput.PrintObject(json => WriteFacts(json, "details", facts));

    public void Result(string action, ActionResult result) => JsonOutput.PrintObject(json =>
    {
        json.WriteText("action", action);
        json.WriteFlag("threw", result.Threw);
        if (result.Value is { } grip) TreeJson.WriteValue(json, grip);
    });

    private static void WriteInfo(Utf8JsonWriter json, PanelInfo panel)
    {
        json.WriteText("name", panel.Name);
        json.WriteString("kind", panel.IsTree ? "tree" : "table");
        foreach (var (key, names) in new[] { ("columns", panel.Columns), ("actions", panel.Actions), ("rowActions", panel.RowActions) })
        {
            json.WriteStartArray(key);
            foreach (var name in names) json.WriteTextValue(name);
            json.WriteEndArray();
        }
    }

    private static void WritePage(Utf8JsonWriter json, PanelPage page)
    {
        json.WriteNumber("total", page.Total);
        json.WriteFlag("atLeast", page.AtLeast);
        json.WriteCount("skipped", page.Skip);
        json.WriteText("problem", page.Problem);
    }

    private static void WriteFacts(Utf8JsonWriter json, string key, IEnumerable<PanelFact> facts) => json.WriteList(key, facts, fact =>
    {
        json.WriteText("name", fact.Name);
        json.WriteText("problem", fact.Problem);
        if (fact.Value is { } grip) TreeJson.WriteValue(json, grip);
    });
}
