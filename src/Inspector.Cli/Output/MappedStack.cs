using Inspector.Analysis.Symbols;

namespace Inspector.Cli.Output;

/// <summary>A mapped stack, and which of its frames the ignore list folds away.</summary>
internal sealed record MappedStack(IReadOnlyList<(Frame Frame, bool IsIgnored)> Frames, int Omitted)
{
    /// <summary>The first frame that is neither ignored nor a link; null where there is none.</summary>
    public Frame? Place { get; } = Frames.FirstOrDefault(frame => !frame.IsIgnored && !frame.Frame.Link).Frame;

    public static MappedStack Of(CallChain chain, SymbolStore symbols, IgnoreList ignored) =>
        new([.. chain.Frames.Select(symbols.Map).Select(frame => (frame, ignored.Hides(frame)))], chain.Omitted);
}
