using System.Text.RegularExpressions;

namespace Inspector.Tests.Codebase;

/// <summary>The README or a page of the docs, as prose and blocks of code.</summary>
internal sealed class ManualPage(string path)
{
    private readonly string[] _parts = File.ReadAllText(path).Split("```");

    public static IReadOnlyList<ManualPage> All { get; } =
        [.. Directory.GetFiles(System.IO.Path.Combine(Checkout.Root, "docs"), "*.md").Append(System.IO.Path.Combine(Checkout.Root, "README.md")).Select(file => new ManualPage(file))];

    public string Path => path;

    public string Name => System.IO.Path.GetFileName(path);

    public string Prose => string.Join('\n', _parts.Where((_, at) => at % 2 == 0));

    /// <summary>Each starts with its language's name.</summary>
    public IEnumerable<string> Blocks => _parts.Where((_, at) => at % 2 == 1);

    /// <summary>The code within the prose.</summary>
    public IEnumerable<string> Spans => Find(Prose, "`([^`\n]+)`");

    public IEnumerable<string> Links => Find(Regex.Replace(Prose, "`[^`\n]+`", ""), @"\]\(([^)]+)\)");

    /// <summary>As GitHub makes them of headings.</summary>
    public IEnumerable<string> Anchors => Find(Prose, "(?m)^#+ (.+)").Select(heading => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    public static ManualPage Named(string name) => All.Single(page => page.Name == name);

    public static IEnumerable<string> Find(string text, string pattern) => Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
}
