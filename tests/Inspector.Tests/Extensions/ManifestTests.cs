using System.Text;
using System.Text.RegularExpressions;
using Inspector.Analysis.Extensions;

namespace Inspector.Tests.Extensions;

public sealed partial class ManifestTests
{
    internal const string Sample = """
        // Comments are allowed.
        { "Version": 1, "id": "acme.cache", "name": "Café", "permissions": ["Messages", "evaluate", "messages"],
          "panels": [{ "title": "Cache", "page": ".\\pages\\a.html" },],
          "sidebars": [{ "title": "Size", "expression": "$0.Count", "types": ["List<*>"] }],
          "themes": [{ "name": "Ink", "base": "Dark", "colors": { "--accent": "#ABC", "text": "rgb(1 2 3 / 50%)" } }] }
        """;

    [Theory]
    [InlineData("utf-8", "\n", false)]
    [InlineData("utf-8", "\r\n", true)]
    [InlineData("utf-16", "\r\n", true)]
    [InlineData("utf-16BE", "\r", false)]
    public void A_manifest_reads_the_same_however_it_was_saved(string encoding, string lineEnd, bool marked)
    {
        var manifest = ManifestReader.Read(Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + Sample.ReplaceLineEndings(lineEnd)), path => path == "pages/a.html").Value;
        Assert.Equal(("acme.cache", "Café"), (manifest.Id, manifest.Name));
        Assert.Equal([ExtensionRight.Evaluate, ExtensionRight.Messages], manifest.Permissions);
        Assert.Equal("pages/a.html", Assert.Single(manifest.Panels).Page);
        Assert.Equal(["List<*>"], Assert.Single(manifest.Sidebars).Types!);
        Assert.True(manifest.Themes[0].Dark);
        Assert.Equal([("accent", "#abc"), ("text", "rgb(1 2 3 / 50%)")], manifest.Themes[0].Colors.Select(color => (color.Token, color.Value)));
    }

    [Theory]
    [InlineData("\"Version\": 1", "\"Version\": 2, \"workers\": []", "line 2: Its version is 2, so it is for a newer Inspector")]
    [InlineData("\"Version\": 1", "\"Version\": \"1.0.3\"", "line 2: \"version\" is that of the manifest's format")]
    [InlineData("acme.cache", "a/b", "line 2: An id has only")]
    [InlineData("\"Messages\"", "\"network\"", "line 2: There is no permission \"network\"")]
    [InlineData("\"panels\"", "\"pannels\"", "line 3: The manifest has no \"pannels\"")]
    [InlineData("\"panels\"", "\"ID\"", "line 3: \"ID\" is here twice")]
    [InlineData("\"Cache\",", "\"Cache\"", "line 3: This is not JSON")]
    [InlineData(".\\\\pages", "../pages", "line 3: \"../pages\\a.html\" must be a path inside")]
    [InlineData(".\\\\pages", "/pages", "must be a path inside")]
    [InlineData("a.html", "A.html", "line 3: The extension has no file \"pages/A.html\"")]
    [InlineData("\"evaluate\",", "", "line 4: An expression needs \"evaluate\"")]
    [InlineData("\"expression\": \"$0.Count\",", "", "line 4: A sidebar has either")]
    [InlineData("--accent", "font", "line 5: There is no colour \"font\"")]
    [InlineData("#ABC", "#abc; display: none", "line 5: \"#abc; display: none\" is no colour")]
    [InlineData("#ABC", "url(a.png)", "is no colour")]
    [InlineData("[\"List<*>\"]", "[1,2,3,4,5,6,7,8,9]", "line 4: \"types\" has at most 8 items")]
    public void A_bad_one_is_refused_with_its_line(string good, string bad, string message) =>
        Assert.Contains(message, ManifestReader.Read(Encoding.UTF8.GetBytes(Sample.Replace(good, bad)), path => path == "pages/a.html").Failure?.Message);

    [Fact]
    public void One_with_only_a_comment_is_refused() => Assert.True(ManifestReader.Read("// only this"u8.ToArray(), _ => true).Failed);

    [Fact]
    public void The_colours_of_a_theme_are_those_of_the_page()
    {
        var source = Path.Combine(Checkout.Root, "viewer", "web", "src");
        Assert.Equal(ThemeReader.Tokens, ColorRule().Matches(File.ReadAllText(Path.Combine(source, "shell", "theme.css"))).Select(match => match.Groups[1].Value));
        Assert.Equal(ThemeReader.Tokens, File.ReadAllText(Path.Combine(source, "extensions", "page-themes.ts")).Split('`')[1].Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void A_folder_gives_no_link_and_nothing_hidden_and_is_refused_when_too_large()
    {
        var (folder, outside) = (Scratch.NewFolder(), Scratch.NewFolder());
        File.WriteAllText(Path.Combine(folder, ExtensionManifest.FileName), """{ "version": 1, "id": "a" }""");
        File.WriteAllText(Path.Combine(folder, ".env"), "hidden");
        File.WriteAllText(Path.Combine(outside, "other.txt"), "outside");
        File.CreateSymbolicLink(Path.Combine(folder, "file.txt"), Path.Combine(outside, "other.txt"));
        Directory.CreateSymbolicLink(Path.Combine(folder, "folder"), outside);
        var reader = new ExtensionFolder(folder);
        Assert.Equal([ExtensionManifest.FileName], reader.Read().Files.Keys);
        Assert.Same(reader.Read(), reader.Read());

        using (var large = File.Create(Path.Combine(folder, "large.bin"))) large.SetLength(Limits.ExtensionBytes);
        Assert.Equal("Its files are larger than 16 MiB together.", reader.Read().Manifest.Failure?.Message);
    }

    [Fact]
    public async Task The_commands_check_a_folder()
    {
        var checkedOne = await Tool.RunAsync("extension", Path.Combine(Checkout.Root, "src", "Inspector.Demo", "Extension"));
        Assert.Equal(["Shop till (shop.till)", "  permissions  selection, evaluate, messages"], checkedOne.Succeeded().Lines[..2]);

        var refused = await Tool.RunAsync("--no-open", "--extension", Scratch.NewFolder());
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("has no inspector-extension.json", refused.Error);
    }

    [GeneratedRegex(@"--([\w-]+): light-dark")]
    private static partial Regex ColorRule();
}
