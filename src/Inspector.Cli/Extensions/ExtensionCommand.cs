using System.CommandLine;
using Inspector.Analysis.Extensions;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Extensions;

internal static class ExtensionCommand
{
    private static readonly Argument<string> Folder = SharedOptions.Word(new Argument<string>("folder") { Description = $"The folder that has its {ExtensionManifest.FileName}" });

    public static Command Create()
    {
        var command = new Command("extension", "Check an extension's folder, and list what it adds to the viewer") { Folder };
        command.SetAction(Check);
        return command;
    }

    private static void Check(ParseResult parsed)
    {
        var folder = ExtensionFolder.Locate(parsed.GetRequiredValue(Folder));
        var read = folder.Failed ? folder.Failure : new ExtensionFolder(folder.Value).Read().Manifest;
        if (read.Failed) throw new InspectorException(read.Failure);

        var manifest = read.Value;
        List<(string Key, IEnumerable<string> Names)> lists =
        [
            ("permissions", manifest.Permissions.Select(ManifestReader.WordFor)),
            ("panels", manifest.Panels.Select(panel => panel.Title)),
            ("sidebars", manifest.Sidebars.Select(sidebar => sidebar.Title)),
            ("themes", manifest.Themes.Select(theme => theme.Name)),
        ];
        if (parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json =>
            {
                json.WriteString("id", manifest.Id);
                json.WriteString("name", manifest.Name);
                foreach (var (key, names) in lists)
                {
                    json.WriteStartArray(key);
                    foreach (var name in names) json.WriteStringValue(name);
                    json.WriteEndArray();
                }
            });
            return;
        }

        using var terminal = new Terminal();
        terminal.Write($"{manifest.Name} ({manifest.Id})").EndLine();
        foreach (var (key, names) in lists) terminal.Write($"  {key,-13}{string.Join(", ", names.DefaultIfEmpty("none"))}").EndLine();
    }
}
