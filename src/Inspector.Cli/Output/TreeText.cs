namespace Inspector.Cli.Output;

/// <summary>A value and its members, a line each.</summary>
/// <param name="terminal">Where it goes.</param>
/// <param name="places">The frames of the rows that stand for code.</param>
internal sealed class TreeText(Terminal terminal, IReadOnlyDictionary<CodeLocation, Frame>? places = null)
{
    private readonly GripText _preview = Preview.Onto(terminal);

    public void Write(ValueTree tree)
    {
        // The roots and a search's results are plain lists, with no value of their own to head them.
        var isList = tree.Member.Path.Length == 0 && tree.Entries is not null;
        if (!isList) Row(tree.Member, tree.Member.Path.Length == 0 ? tree.Member.Name : tree.Member.Path, level: 0, fit: tree.Members is not null);
        Children(tree, isList ? 0 : 1, isTop: true);
    }

    /// <summary>A value that has no name, as a console's result.</summary>
    public void WriteValue(ValueTree tree)
    {
        _preview.Draw(tree.Member.Value!);
        terminal.EndLine();
        Children(tree, 1);
    }

    /// <summary>Without a line for the value itself. Each level is two spaces.</summary>
    public void WriteMembers(ValueTree tree, int level) => Children(tree, level);

    private static string Label(Member member) => member is { Kind: MemberKind.Entry, Value.Display.Name: { } name } ? $"{member.Name} {name}" : member.Name;

    private void Row(Member member, string label, int level, bool fit)
    {
        var isHeading = member.Value?.Kind is ValueKind.Group or ValueKind.Statics;
        terminal.Write(new string(' ', 2 * level)).Write(label, member.Value?.Kind == ValueKind.Group ? Style.Heading : isHeading ? Style.Type : Style.Name);
        if (member.Value?.Code is { } code && places?.GetValueOrDefault(code) is { Source: not null } place) terminal.Write($" ({StackText.Where(place)})", Style.Faint);
        terminal.Write(isHeading ? "  " : " = ");
        if (member.Threw) terminal.Write("threw ", Style.Error);
        if (member.Value is { } value) _preview.Draw(value);
        else if (member.Kind == MemberKind.Results) terminal.Write($"(not enumerated{terminal.Hint("enumerate", option => $"; {option} does that")})", Style.Faint);
        else terminal.Write(member.Refused is { } refused ? $"(not run: {refused.Reason})" : "(getter, not run)", Style.Faint);
        if (member.Ran) terminal.Write(" (run for real)", Style.Warning);
        terminal.EndLine(fit && member.Value is not null);
    }

    private void Children(ValueTree tree, int level, bool isTop = false)
    {
        if (isTop && tree.Member.Value?.Display?.Note is { } why) Remark(level, why, Style.Faint);
        foreach (var line in tree.Body is { } body ? MarkupText.Lines(body) : []) Remark(level, line, Style.Plain);
        foreach (var child in (tree.Members ?? []).Concat(tree.Entries ?? []))
        {
            // A root's label is what a user types next, so it is the path wherever the name alone would not do.
            var member = child.Member;
            Row(member, member.Kind == MemberKind.Root && member.Value?.Kind != ValueKind.Group ? member.Path : Label(member), level, fit: true);
            Children(child, level + 1);
        }

        var next = tree.Skipped + (tree.Entries?.Count ?? 0);
        if (tree.Entries is not null && (next < tree.Total || tree.AtLeast))
            Remark(level, $"… {(tree.AtLeast ? "" : Preview.Digits(tree.Total - next) + " ")}more{(isTop ? terminal.Hint("skip", option => $"; go on with {option} {Preview.Digits(next)}") : "")}", Style.Faint);
        if (tree is { Entries: [], Skipped: > 0, AtLeast: false } && tree.Skipped >= tree.Total) Remark(level, $"There are only {Preview.Digits(tree.Total)} entries.", Style.Faint);
        if (tree.MoreMembers > 0) Remark(level, $"… {Preview.Digits(tree.MoreMembers)} more members", Style.Faint);
        if (tree.Changed) Remark(level, "The collection changed during the read, so entries may be missing or doubled.", Style.Warning);
        if (tree.Note is { } note) Remark(level, note, Style.Warning);
    }

    private void Remark(int level, string text, Style style) => terminal.Write(new string(' ', 2 * level)).Write(text, style).EndLine();
}
