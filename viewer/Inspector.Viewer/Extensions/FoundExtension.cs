using Inspector.Analysis.Extensions;

namespace Inspector.Viewer;

/// <summary>An extension and where it comes from. The user's leave goes by that, since any app can give its extension a known id or name.</summary>
internal sealed record FoundExtension(string Key, string? Assembly, string Folder, Extension Content)
{
    public static string KeyOf(string folder) => "folder:" + folder;

    public static FoundExtension In(ExtensionFolder folder) => new(KeyOf(folder.Path), null, folder.Path, folder.Read());

    public static FoundExtension In(TargetInfo app, EmbeddedExtension embedded, Extension content) =>
        new($"app:{Uri.EscapeDataString(app.Name)}/{Uri.EscapeDataString(embedded.Assembly)}/{embedded.Folder}", embedded.Assembly, embedded.Folder, content);

    /// <summary>An app can take any name too, so leave for an embedded extension holds only for these very files.</summary>
    public Grant Grant(ExtensionManifest manifest) => new(manifest.Id, [.. manifest.Permissions.Select(ManifestReader.WordFor)], Assembly is null ? null : Content.Digest);

    public PageExtension Describe(ExtensionChoices choices)
    {
        var info = new PageExtension { Key = Key, Digest = Content.Digest, Assembly = Assembly, Folder = Folder, Manifest = Content.Manifest.Value, Problem = Content.Manifest.Failure?.Message };
        if (info.Manifest is null || !choices.Enabled.TryGetValue(Key, out var given)) return info;

        var needed = Grant(info.Manifest);
        var change = needed.Permissions.Except(given.Permissions).ToList() is [_, ..] more ? $"It now also asks for: {string.Join(", ", more)}."
            : needed.Id != given.Id ? $"Its id was {given.Id} when you enabled it."
            : needed.Digest != given.Digest ? "Its files are not the ones that you enabled."
            : null;
        return change is null ? info with { Enabled = true } : info with { Notice = change + " It is off until you enable it again." };
    }
}
