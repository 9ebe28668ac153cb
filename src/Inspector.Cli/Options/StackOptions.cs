using System.CommandLine;
using Inspector.Cli.Output;

namespace Inspector.Cli.Options;

/// <summary>The options of every command that prints stacks.</summary>
internal static class StackOptions
{
    public static Option<bool> AllFrames { get; } = new("--all-frames") { Description = "Do not fold the frames that the ignore list hides" };

    public static Option<string[]> Symbols { get; } = new("--symbols") { Description = "A PDB, or a folder of them, for an app that was deployed without", HelpName = "PATH" };

    public static StackMapper Mapper(ParseResult parsed, Audience audience) => new(parsed.GetValue(Symbols) ?? [], audience);
}
