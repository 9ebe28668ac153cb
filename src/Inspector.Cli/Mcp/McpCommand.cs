using System.CommandLine;
using Inspector.Cli.Options;

namespace Inspector.Cli.Mcp;

/// <summary>It names no type of the MCP SDK, so that the other commands do not load that.</summary>
internal static class McpCommand
{
    private static readonly Option<bool> AllowWrite = new("--allow-write") { Description = "Also offer running C# for real, and collecting garbage. These can change the app" };

    public static Command Create()
    {
        var command = new Command("mcp", "Serve coding agents over standard input and output, by the Model Context Protocol. Read-only without --allow-write") { AllowWrite, StackOptions.Symbols };
        command.Validators.Add(result =>
        {
            if (result.GetValue(AllowWrite) && result.GetValue(SharedOptions.ReadOnly)) result.AddError("Give --allow-write or --read-only, not both.");
        });
        command.SetAction(parsed => Server.RunAsync(new Reach(ViaOptions.Reacher(parsed), parsed.GetValue(AllowWrite), parsed.GetValue(StackOptions.Symbols) ?? [])));
        return command;
    }
}
