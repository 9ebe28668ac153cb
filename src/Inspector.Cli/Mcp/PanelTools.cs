using Inspector.Cli.Extensions;

namespace Inspector.Cli.Mcp;

/// <summary>The trees and tables that the app's libraries offer.</summary>
internal static class PanelTools
{
    private const int UsualRows = 25;

    private static readonly Parameter.Text Name = new("name", "A panel, such as Orders or Shop/Orders");
    private static readonly Parameter.Text Row = new("row", "The first cell of one row");
    private static readonly Parameter.Text Filter = new("filter", "Words that a row's cells must have. A tree is searched");
    private static readonly Parameter.Text Sort = new("sort", "The column to sort by");
    private static readonly Parameter.Flag Descending = new("descending", "Sort the other way round");
    private static readonly Parameter.Number Depth = new("depth", "Levels of a tree to open below its roots", 0, Limits.PanelDepth, 1);
    private static readonly Parameter.Number Skip = new("skip", "Top rows to pass over", 0, Limits.PanelItems);
    private static readonly Parameter.Number Take = new("take", $"Rows to list under each parent (default: {UsualRows})", 1, Limits.McpEntries);
    private static readonly Parameter.Text Action = new("action", "As `panels` lists it") { IsRequired = true };

    public static IEnumerable<Offer> All(bool allowsWrite)
    {
        yield return new(
            "panels",
            "Read a library's panel",
            "Reads the trees and tables that the app's own code and libraries offer of their state, such as a cache's entries or a queue's jobs. Without a name it lists them; with 'row' it gives that row's details. "
            + "Their callbacks run under a guard that refuses side effects. The app is not paused.",
            [Parameter.Target, Name, Row, Filter, Sort, Descending, Depth, Skip, Take],
            RunAsync)
        { Narrowing = "Give a 'filter', a smaller 'depth', or a page by 'skip' and 'take'." };
        if (!allowsWrite) yield break;

        yield return new(
            "act",
            "Run a panel's action",
            "Runs an action that a library's panel offers, on the whole panel or on one row. It runs for real, and nothing is undone. Use it only where the user wants that change.",
            [Parameter.Target, Name with { IsRequired = true }, Action, Row, Filter],
            RunAsync)
        { Effect = Effect.Writes };
    }

    private static async Task RunAsync(Call call)
    {
        var rows = new PanelQuery
        {
            Depth = call[Depth] ?? 0,
            Skip = call[Skip] ?? 0,
            Take = call[Take] ?? (call[Row] is null ? UsualRows : null),
            Filter = call[Filter],
            SortBy = call[Sort],
            Descending = call[Descending],
        };
        await new PanelsQuery(call[Name], rows, call[Row], call[Action]).RunAsync(await call.AttachAsync(writes: call[Action] is not null), call.Reply, call.Cancellation);
    }
}
