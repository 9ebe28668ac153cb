using Inspector.Analysis.Symbols;

namespace Inspector.Cli.Streams;

/// <summary>A mapped stack, and which of its frames the ignore list folds away.</summary>
internal sealed record MappedStack(IReadOnlyList<(Frame Frame, bool IsIgnored)> Frames, int Omitted)
{
    /// <summary>The first frame that is neither ignored nor a link; null where there is none.</summary>
    public Frame? Place { get; } = Frames.FirstOrDefault(frame => !frame.IsIgnored && !frame.Frame.Link).Frame;

    public static MappedStack Of(CallChain chain, SymbolStore symbols, IgnoreList ignored) =>
        new([.. chain.Frames.Select(symbols.Map).Select(frame => (frame, ignored.Hides(frame)))], chain.Omitted);
}

/// <summary>A record, with its batch's stacks at hand. Each is mapped when it is first needed.</summary>
internal sealed record Record(Resource Resource, IReadOnlyList<Lazy<MappedStack>> Stacks)
{
    public MappedStack? Stack => StackAt(Resource.Stack);

    /// <summary>For an exception: how many of its type there have been at its place, this one included.</summary>
    public long Count { get; set; }

    public DateTime Time => DateTime.UnixEpoch.AddTicks(Resource.Time * TimeSpan.TicksPerMicrosecond);

    /// <summary>A value of one of the protocol's enums, as the wire spells it.</summary>
    public static string Name<T>(T value) where T : struct, Enum => Names<T>.All.GetValueOrDefault(value, "unknown");

    public MappedStack? StackAt(int? index) => index is { } at && at >= 0 && at < Stacks.Count ? Stacks[at].Value : null;

    private static class Names<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> All = Enum.GetValues<T>().ToDictionary(value => value, value => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));
    }
}
