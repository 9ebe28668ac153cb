using System.CommandLine;
using System.Text.RegularExpressions;
using Inspector.Analysis.Dumps;
using Inspector.Cli;

namespace Inspector.Tests.Codebase;

public sealed class ManualTests
{
    private static readonly Command Root = CommandLine.Parse([]).RootCommandResult.Command;

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = (from page in ManualPage.All from link in page.Links where !link.Contains("://", StringComparison.Ordinal) select (page, link)).ToList();
        Assert.NotEmpty(links);
        Assert.Empty(from one in links where !Resolves(one.page, one.link) select $"{one.page.Name}: {one.link}");
    }

    [Fact]
    public void The_readme_leads_to_every_page_and_every_image_is_shown()
    {
        Assert.Empty(ManualPage.All.Select(page => $"docs/{page.Name}").Except(ManualPage.Named("README.md").Links).Except(["docs/README.md"]));
        Assert.Empty(Directory.GetFiles(Path.Combine(Checkout.Root, "docs", "images")).Select(Path.GetFileName).Except(ManualPage.All.SelectMany(page => page.Links).Select(Path.GetFileName)));
    }

    [Fact]
    public void Every_example_parses()
    {
        // Parsing looks at these files, so the manual's own rule file and the demo's extension stand in.
        var rules = Path.Combine(Scratch.NewFolder(), "outage.json");
        File.WriteAllText(rules, ManualPage.Named("network.md").Blocks.Single(block => block.StartsWith("jsonc", StringComparison.Ordinal))["jsonc".Length..]);
        var files = new Dictionary<string, string> { ["outage.json"] = rules, ["memory"] = Path.Combine(Checkout.Root, "src", "Inspector.Demo", "Extension") };

        var examples = ManualPage.All.SelectMany(page => ExamplesIn(page).Select(example => (page.Name, Text: example))).ToList();
        Assert.NotEmpty(examples);
        Assert.Empty(
            from example in examples
            let fault = CommandLine.Fault(CommandLine.Parse([.. WordsOf(example.Text).Select(word => files.GetValueOrDefault(word, word))]))
            where fault is not null
            select $"{example.Name}: inspector {example.Text}: {fault}");
    }

    /// <summary>Without a version, each later build would look for the package in a source that it no longer has.</summary>
    [Fact]
    public void A_package_is_added_by_this_version() => Assert.Equal(
        ["--version " + Greeting.Offering().Version],
        ManualPage.All.SelectMany(page => page.Blocks).SelectMany(block => ManualPage.Find(block, @"dotnet add package Inspector\.\w+ ?(\S* ?\S*)")).Distinct());

    /// <summary>A mention may lack arguments, or have placeholders for them.</summary>
    [Fact]
    public void Every_mention_names_a_command_and_options_of_that() => Assert.Empty(
        from page in ManualPage.All
        from mention in page.Spans.SelectMany(span => ManualPage.Find(span, "^inspector ([a-z].*)"))
        from name in mention.Split(' ')[0].Split(@"\|").Except([DumpServer.Command])
        let command = Root.Subcommands.FirstOrDefault(command => command.Name == name)
        where command is null || ManualPage.Find(mention, "(--[a-z][a-z-]*)").Except(command.Options.Concat(Root.Options.Where(option => option.Recursive)).Select(option => option.Name)).Any()
        select $"{page.Name}: inspector {mention}");

    [Fact]
    public void Every_command_is_listed_and_every_option_is_explained()
    {
        var commands = Root.Subcommands.Where(command => !command.Hidden).ToList();
        var listed = ManualPage.Find(ManualPage.Named("commands.md").Prose, @"(?m)^\| `inspector ([a-z\\|]+)").SelectMany(names => names.Split(@"\|"));
        Assert.Empty(commands.Select(command => command.Name).Except(listed));

        var explained = ManualPage.All.SelectMany(page => page.Spans).SelectMany(span => ManualPage.Find(span, "(--[a-z][a-z-]*)"));
        Assert.Empty(commands.Append(Root).SelectMany(command => command.Options).Where(option => !option.Hidden).Select(option => option.Name).Except(explained));
    }

    private static bool Resolves(ManualPage page, string link)
    {
        var parts = link.Split('#');
        var path = parts[0] == "" ? page.Path : Path.GetFullPath(parts[0], Path.GetDirectoryName(page.Path)!);
        return parts is [_, var anchor] ? ManualPage.All.Any(other => other.Path == path && other.Anchors.Contains(anchor)) : Path.Exists(path);
    }

    /// <summary>The arguments of each command in a block, and of each in the prose that names the examples' process.</summary>
    private static IEnumerable<string> ExamplesIn(ManualPage page) =>
        page.Blocks.SelectMany(block => ManualPage.Find(block, @"(?m)(?:^|\$ |\$\()inspector ([^\n]+)"))
            .Concat(page.Spans.SelectMany(span => ManualPage.Find(span, @"^inspector (\w+ (?:Shop|Inspector\.Demo)\b.*)")));

    // As a shell splits them, up to a comment or the command's end.
    private static IEnumerable<string> WordsOf(string arguments) =>
        Regex.Matches(arguments, "'[^']*'|[#|;)]|[^\\s|;)]+").Select(match => match.Value).TakeWhile(word => word is not ("#" or "|" or ";" or ")")).Select(word => word.Trim('\''));
}
