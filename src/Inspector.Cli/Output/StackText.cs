namespace Inspector.Cli.Output;

/// <summary>Prints a stack, a frame to a line, with each run of ignored frames folded into one.</summary>
internal sealed class StackText(Terminal terminal, bool allFrames, string indent = StackText.Indent)
{
    public const string Indent = "    ";

    /// <summary>Such as "Checkout.cs:12" or, without symbols, the frame's name.</summary>
    public static string Where(Frame frame) => frame.Source is { } source ? $"{source.File[(source.File.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{source.Line}" : frame.Name;

    /// <param name="stack">Null prints nothing.</param>
    /// <param name="below">Called with the index of each frame that has been printed, to add lines under it.</param>
    public void Write(MappedStack? stack, Action<int>? below = null)
    {
        if (stack is null) return;
        var folded = 0;
        foreach (var (index, (frame, isIgnored)) in stack.Frames.Index())
        {
            if (isIgnored && !allFrames && stack.Place is not null)
            {
                folded++;
                continue;
            }

            Fold(folded);
            folded = 0;
            if (frame.Link) terminal.Write(indent + frame.Name, Style.Name);
            else terminal.Write(indent + "at ", Style.Faint).Write(frame.Name, isIgnored ? Style.Faint : Style.Plain);
            if (frame.Source is { } source) terminal.Write($" in {source.File}:{source.Line}", Style.Faint);
            terminal.EndLine();
            below?.Invoke(index);
        }

        Fold(folded + stack.Omitted);
    }

    private void Fold(int count)
    {
        if (count > 0) terminal.Write($"{indent}… {Words.Counted(count, "more frame")}", Style.Faint).EndLine();
    }
}
