using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Inspector.Tests.Codebase;

/// <summary>The direction of dependencies, as docs/architecture.md gives it.</summary>
public sealed class DependencyTests
{
    private static readonly string[][] AgentLayers =
    [
        ["Code", "Computing", "Displays", "Formatters", "Hosting", "Objects", "Paths", "Roots", "Runtime", "Types", "Values"],
        ["Events", "Exceptions", "Logs", "Metrics", "Network", "Probes", "Resources", "Tags", "Traces"],
        ["Extensions", "Heap", "Scripts", "Tasks", "Threads"],
    ];

    private static readonly string[] UpwardUses =
    [
        // The wire has embedded extensions on the code actor.
        "Code/CodeActor.cs uses Extensions",

        // A console's assemblies are ours, and so no roots.
        "Roots/AssemblyCatalog.cs uses Scripts",

        // A pending task has its async stack among its rows.
        "Values/Previewers/TaskPreviewer.cs uses Tasks",
    ];

    /// <summary>Beside the base library. A name also stands for those that continue it after a dot.</summary>
    [Theory]
    [InlineData("Hook")]
    [InlineData("Api")]
    [InlineData("Guard")]
    [InlineData("Native")]
    [InlineData("Prompt")]
    [InlineData("Protocol", "MessagePack")]
    [InlineData("Agent", "Inspector.Protocol", "Inspector.Guard", "Inspector.Prompt", "MessagePack")]
    [InlineData("Bridges.Logging", "Inspector.Agent", "Inspector.Protocol", "Microsoft.Extensions")]
    [InlineData("Bridges.Web", "Inspector.Agent", "Inspector.Protocol", "Microsoft.Extensions", "Microsoft.AspNetCore")]
    [InlineData("Export", "Inspector.Protocol", "OpenTelemetry", "Microsoft.Extensions")]
    [InlineData("Client", "Inspector.Protocol", "MessagePack", "Microsoft.CodeAnalysis", "Microsoft.Diagnostics.NETCore.Client")]
    [InlineData("Analysis", "Inspector.Protocol", "Inspector.Client", "Microsoft.CodeAnalysis", "Microsoft.Diagnostics", "ICSharpCode.Decompiler")]
    [InlineData("Viewer", "Inspector.Protocol", "Inspector.Client", "Inspector.Analysis", "Microsoft.Extensions", "Microsoft.AspNetCore")]
    [InlineData("Cli", "Inspector.Protocol", "Inspector.Client", "Inspector.Analysis", "Inspector.Viewer", "System.CommandLine", "PrettyPrompt", "ModelContextProtocol", "Microsoft.Extensions")]
    [InlineData("Demo", "Inspector.Api", "Microsoft.Extensions", "Microsoft.AspNetCore")]
    public void An_assembly_references_only(string project, params string[] allowed)
    {
        using var image = new PEReader(File.OpenRead(Built.Assembly(project)));
        var metadata = image.GetMetadataReader();
        var references = metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name)).ToList();
        Assert.NotEmpty(references);
        Assert.DoesNotContain(references, name => !IsInBaseLibrary(name) && !allowed.Any(known => $"{name}.".StartsWith($"{known}.", StringComparison.Ordinal)));
    }

    /// <summary>Targets joins the layers into a connection, so it uses them all and they use it.</summary>
    [Fact]
    public void The_agents_folders_use_no_higher_layer()
    {
        var agent = Path.Combine(Checkout.Root, "agent", "Inspector.Agent");
        Assert.Equal(AgentLayers.SelectMany(layer => layer).Append("Targets").Order(), Directory.GetDirectories(agent).Select(Path.GetFileName).Order());

        var upward =
            from folder in AgentLayers.SelectMany(layer => layer)
            from file in Directory.GetFiles(Path.Combine(agent, folder), "*.cs", SearchOption.AllDirectories)
            from used in Regex.Matches(File.ReadAllText(file), @"Inspector\.Agent\.(\w+)").Select(match => match.Groups[1].Value).Distinct()
            where LayerOf(used) > LayerOf(folder)
            select $"{Path.GetRelativePath(agent, file)} uses {used}";
        Assert.Equal(UpwardUses, upward.Order());
    }

    private static int LayerOf(string folder) => Array.FindIndex(AgentLayers, layer => layer.Contains(folder));

    private static bool IsInBaseLibrary(string assembly) => File.Exists(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, assembly + ".dll"));
}
