using System.Globalization;
using Inspector.Cli.Output;

namespace Inspector.Cli.Tasks;

/// <summary>Prints the groups, and then the warnings and the sum, where a terminal leaves them in sight.</summary>
internal sealed class TaskText(Terminal terminal, bool allFrames)
{
    private readonly StackText _stacks = new(terminal, allFrames);

    public void Write(TaskReport report)
    {
        foreach (var (index, group) in report.Groups.Index()) Group(index + 1, group);
        foreach (var (warning, stack) in report.Warnings)
        {
            var numbers = warning.Groups.Select(key => report.Groups.FindIndex(group => group.Group.Key == key) + 1).Where(number => number > 0).Select(number => $"#{number}").ToList();
            terminal.Write("Warning: " + warning.Message, Style.Warning).Write(numbers.Count > 0 ? $" See {string.Join(", ", numbers)}." : "").EndLine();
            _stacks.Write(stack);
        }

        if (report.Warnings.Count > 0) terminal.EndLine();
        var snapshot = report.Snapshot;
        if (snapshot.Incomplete is { } why) terminal.Write(why, Style.Warning).EndLine();

        var groups = snapshot.Groups.Count + snapshot.Omitted;
        terminal.Write($"{Words.Counted(snapshot.Methods, "async method")} pending, in {Words.Counted(groups, "group")}{(report.Groups.Count < groups ? $", {report.Groups.Count} of them listed" : "")}.");
        if (snapshot.PauseMilliseconds > 0) terminal.Write($" The app was stopped for {snapshot.PauseMilliseconds.ToString("0.#", CultureInfo.InvariantCulture)} ms.", Style.Faint);
        terminal.EndLine();
    }

    private void Group(int number, GroupReport report)
    {
        var group = report.Group;
        terminal.Write($"#{number} ", Style.Faint).Write(Words.Counted(group.Count, "stack"), Style.Heading);
        if (group.Change != 0) terminal.Write($" ({group.Change.ToString("+#,0;-#,0", CultureInfo.InvariantCulture)})", group.Change > 0 ? Style.Warning : Style.Faint);
        terminal.Write(" " + group.State);
        if (report.Awaited is { } awaited)
        {
            terminal.Write(group.Awaited > 1 ? $" ({group.Awaited.ToString("N0", CultureInfo.InvariantCulture)} different), such as " : ": ");
            Preview.Onto(terminal).Draw(awaited);
        }

        terminal.EndLine(fit: true);
        _stacks.Write(report.Stack, index =>
        {
            if (report.Locals.TryGetValue(index, out var locals)) new TreeText(terminal).WriteMembers(locals, level: 4);
        });
        if (group.Incomplete is { } why) terminal.Write(StackText.Indent + why, Style.Warning).EndLine();
        _stacks.Write(report.Origin);
        terminal.EndLine();
    }
}
