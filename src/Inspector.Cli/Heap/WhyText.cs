using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>What "why" prints for people. The left column is always retained bytes.</summary>
internal sealed class WhyText(Terminal terminal)
{
    private const int SizeWidth = 10, CountWidth = 12, NamedTypes = 3;

    public void Write(WhyAnswer answer)
    {
        var (target, summary) = (answer.Target, answer.Summary);
        var where = $"{target.Name} ({(target.Dump is { } file ? Path.GetFileName(file) : target.Pid)})";
        terminal.Write(answer.Report is not { } about ? Heap(summary, where) : answer.Path is { } path ? Subject(about, path, where) : Instances(about, where), Style.Heading);
        if (target.Dump is null) terminal.Write($" The app was paused for {Quantity.Duration(summary.PauseMilliseconds * 1000)}{(summary.Collected ? ", with a full collection" : "")}.");
        terminal.EndLine();
        foreach (var note in summary.Notes ?? []) terminal.Write(note, Style.Warning).EndLine();

        if (answer.Report is { } report) Groups(report);
        if (answer.Largest is not { } largest) return;
        terminal.EndLine();
        terminal.Write($"{"Retained",SizeWidth}{"Objects",CountWidth}  Held by → type", Style.Faint).EndLine();
        Level(largest, "  ", WhyLargest.Notable(summary));
    }

    private static string Heap(GraphSummary summary, string where) =>
        $"{Quantity.Bytes(summary.Alive.Bytes)} in {Words.Counted(summary.Alive.Count, "object")} are alive in {where}; {Quantity.Bytes(summary.Garbage.Bytes)} are garbage, and only Inspector holds {Quantity.Bytes(summary.Own.Bytes)}.";

    private static string Subject(WhyReport report, string path, string where) => report.Alive > 0
        ? $"{path} is alive in {where}."
        : $"{where} does not hold {path}: it is a copy of a struct, or a getter made it, or it has just been let go.";

    private static string Instances(WhyReport report, string where)
    {
        var types = string.Join(", ", report.Types.Take(NamedTypes)) + (report.Types.Count > NamedTypes ? " and " + Words.Counted(report.Types.Count - NamedTypes, "more type") : "");
        return $"{types} in {where}: {(report.Alive > 0 ? $"{report.Alive:N0}" : "none")} alive"
            + (report.Garbage > 0 ? $", {report.Garbage:N0} garbage" : "") + (report.Own > 0 ? $", {report.Own:N0} held only by Inspector." : ".");
    }

    private void Groups(WhyReport report)
    {
        foreach (var group in report.Groups)
        {
            terminal.EndLine();
            terminal.Write($"{group.Count:N0} × {group.Steps[^1].Type}", Style.Heading).Write($", retaining {Quantity.Bytes(group.Retained)}").EndLine();
            Subscription(group.Steps);
            for (var i = 0; i < group.Steps.Count; i++)
            {
                var step = group.Steps[i];
                if (step.Skipped > 0) terminal.Write($"{"",SizeWidth}    … {Words.Counted(step.Skipped, "more step")}", Style.Faint).EndLine();
                terminal.Write(Quantity.Bytes(step.Retained).PadLeft(SizeWidth), Style.Faint).Write(i == 0 ? "  " : "    ");
                Link(i == 0 ? group.RootText : step.Link ?? "", step.Type, step.Owner);
                if (step.Repeats is { } times) terminal.Write(step.Round is { } round ? $"  (the last {round} steps, {times:N0} times)" : $"  ({times:N0} times)", Style.Faint);
                terminal.EndLine();
            }
        }

        if (report.Omitted == 0) return;
        terminal.EndLine();
        var more = report.Groups.Count < Limits.PathGroups ? terminal.Hint("top", option => $" {option} lists more.") : "";
        terminal.Write($"{Words.Counted(report.Alive - report.Groups.Sum(group => group.Count), "more instance")}, in {Words.Counted(report.Omitted, "group")}.{more}", Style.Faint).EndLine();
    }

    // The steps above an event only show that its owner is alive, and are easily taken for the cause.
    private void Subscription(IReadOnlyList<RetainStep> steps)
    {
        if (steps.Index().LastOrDefault(step => step.Item.IsEvent) is not (var index and > 0, { Link: { } link })) return;
        terminal.Write($"{"",SizeWidth}  Subscribed to the {link} of {steps[index - 1].Type}, and so alive until -= is called.", Style.Warning).EndLine();
    }

    private void Level(WhyLargest level, string indent, double notable)
    {
        foreach (var (retainer, below) in level.Objects)
        {
            terminal.Write($"{Quantity.Bytes(retainer.Retained.Bytes),SizeWidth}{retainer.Retained.Count,CountWidth:N0}{indent}");
            Link(retainer.HeldBy, retainer.Type, retainer.Owner);
            terminal.EndLine();
            if (below is not null) Level(below, indent + "  ", notable);
        }

        if (level.Rest.Bytes < notable) return;
        terminal.Write($"{Quantity.Bytes(level.Rest.Bytes),SizeWidth}{"",CountWidth}{indent}… {Words.Counted(level.Rest.Count, "smaller object")}, the largest of type {level.RestType}", Style.Faint).EndLine();
    }

    private void Link(string link, string type, CodeOwner owner) => terminal.Write(link, Style.Name).Write(" → ", Style.Faint).Write(type, owner == CodeOwner.Framework ? Style.Plain : Style.Type);
}
