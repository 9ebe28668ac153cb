using System.Globalization;
using System.Text;
using System.Text.Json;
using static Inspector.Analysis.Extensions.ManifestPart;

namespace Inspector.Analysis.Extensions;

/// <summary>Reads an extension's manifest however an editor has saved it.</summary>
public static class ManifestReader
{
    private const int Version = 1;
    private const string Name = ExtensionManifest.FileName;

    private static readonly Dictionary<string, ExtensionRight> Permissions =
        Enum.GetValues<ExtensionRight>().Skip(1).ToDictionary(WordFor, StringComparer.OrdinalIgnoreCase);

    public static string WordFor(ExtensionRight permission) => permission.ToString().ToLowerInvariant();

    public static bool IsPage(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";

    /// <summary>A failure names the line.</summary>
    public static Outcome<ExtensionManifest> Read(byte[] content, Func<string, bool> hasFile)
    {
        if (content.Length > Limits.ExtensionManifestBytes) return new Failure(ErrorCode.Limit, $"{Name} is larger than {Limits.ExtensionManifestBytes / 1024} KiB.");
        try
        {
            var text = ScriptText.Decode(content);
            return string.IsNullOrWhiteSpace(text) ? new Failure(ErrorCode.BadRequest, $"{Name} is empty.") : Manifest(new ManifestPart(PlacedJson.Parse(text), "The manifest"), hasFile);
        }
        catch (DecoderFallbackException)
        {
            return new Failure(ErrorCode.BadRequest, $"{Name} is neither UTF-8 nor UTF-16. Save it as one of those.");
        }
        catch (JsonException error)
        {
            return new Failure(ErrorCode.BadRequest, $"{Name}, line {error.LineNumber + 1}: {(error is BadManifest ? error.Message : "This is not JSON. " + error.Message.Split(" LineNumber:")[0])}");
        }
    }

    private static ExtensionManifest Manifest(ManifestPart top, Func<string, bool> hasFile)
    {
        // First, since a newer manifest has keys that this reader does not know.
        var version = top.Required("version");
        if (!decimal.TryParse(version.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || number != Version)
            throw new BadManifest(version, number > Version && decimal.IsInteger(number) ? $"Its version is {number}, so it is for a newer Inspector. This one reads version {Version}." : $"\"version\" is that of the manifest's format, and must be {Version}.");
        top.Allow("version", "id", "name", "description", "permissions", "panels", "sidebars", "themes");

        var id = Text(top.Required("id"), Limits.ExtensionLabelChars);
        if (!id.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_')) throw new BadManifest(top.Required("id"), "An id has only letters, digits, dots, hyphens and underscores, as in \"acme.cache\".");
        List<ExtensionRight> permissions = [.. top.List("permissions").Select(Permission).Distinct().Order()];
        return new ExtensionManifest
        {
            Id = id,
            Name = top["name"] is { } name ? Text(name, Limits.ExtensionLabelChars) : id,
            Description = top["description"] is { Text.Length: > 0 } description ? Text(description, Limits.ExtensionTextChars) : null,
            Permissions = permissions,
            Panels = Named(top.List("panels"), item => Panel(item, hasFile), panel => panel.Title),
            Sidebars = Named(top.List("sidebars"), item => Sidebar(item, hasFile, permissions), sidebar => sidebar.Title),
            Themes = Named(top.List("themes"), ThemeReader.Read, theme => theme.Name),
        };
    }

    private static List<T> Named<T>(List<PlacedJson> items, Func<PlacedJson, T> read, Func<T, string> nameOf)
    {
        HashSet<string> names = [];
        return items.ConvertAll(item => read(item) is var part && names.Add(nameOf(part)) ? part : throw new BadManifest(item, $"Two are called {Quote(nameOf(part))}."));
    }

    private static ExtensionRight Permission(PlacedJson item) => Permissions.TryGetValue(Text(item, Limits.ExtensionTextChars), out var permission)
        ? permission
        : throw new BadManifest(item, $"There is no permission {Quote(item.Text)}. There are {string.Join(", ", Permissions.Keys)}.");

    private static ExtensionPane Panel(PlacedJson item, Func<string, bool> hasFile)
    {
        var panel = new ManifestPart(item, "A panel").Allow("title", "page");
        return new ExtensionPane { Title = Text(panel.Required("title"), Limits.ExtensionLabelChars), Page = Page(panel.Required("page"), hasFile) };
    }

    private static ExtensionPane Sidebar(PlacedJson item, Func<string, bool> hasFile, List<ExtensionRight> permissions)
    {
        var sidebar = new ManifestPart(item, "A sidebar").Allow("title", "page", "expression", "types");
        var (page, expression) = (sidebar["page"], sidebar["expression"]);
        if (page is null == expression is null) throw new BadManifest(item, "A sidebar has either a \"page\" or an \"expression\".");
        if (expression is not null && !permissions.Contains(ExtensionRight.Evaluate)) throw new BadManifest(expression, "An expression needs \"evaluate\" among the permissions.");
        return new ExtensionPane
        {
            Title = Text(sidebar.Required("title"), Limits.ExtensionLabelChars),
            Page = page is null ? null : Page(page, hasFile),
            Expression = expression is null ? null : Text(expression, Limits.ScriptChars),
            Types = sidebar.List("types") is [_, ..] types ? types.ConvertAll(type => Text(type, Limits.ExtensionTextChars)) : null,
        };
    }

    private static string Page(PlacedJson value, Func<string, bool> hasFile)
    {
        var path = Text(value, Limits.ExtensionTextChars).Replace('\\', '/');
        if (path.StartsWith("./", StringComparison.Ordinal)) path = path[2..];
        if (path.Contains(':') || path.Split('/').Any(step => step is "" or "..")) throw new BadManifest(value, $"{Quote(value.Text)} must be a path inside the extension's folder, such as \"panel.html\".");
        if (!IsPage(path)) throw new BadManifest(value, $"{Quote(value.Text)} is no .html file.");
        return hasFile(path) ? path : throw new BadManifest(value, $"The extension has no file {Quote(path)}. Case matters, and links and hidden files are left out.");
    }
}
