using System.Collections.Concurrent;
using System.Text;
using Inspector.Cli.Output;

namespace Inspector.Cli.Mcp;

/// <summary>Gathers what a query writes and tells, for one result of bounded length.</summary>
internal sealed class Reply(Offer offer, ProgressFeed feed, bool allowsDump) : Audience
{
    private readonly MemoryStream _output = new();
    private readonly ConcurrentQueue<string> _notes = [];

    public bool HasDeclinedDump { get; private set; }

    /// <summary>A query writes its result once.</summary>
    public override Terminal Open() => new(_output, Limits.McpRowChars, option => offer.Has(option) ? $"'{option}'" : null);

    public override (Stream Bytes, Terminal Text) OpenStream() => (_output, Open());

    public override void Tell(string message) => _notes.Enqueue(CSharpLiteral.Escape(message));

    public override void Announce(string message) => feed.Report(message);

    public override void Show(HeapProgress progress) => feed.Report(ProgressLine.Words(progress));

    public override bool AllowsDump(string cost)
    {
        if (allowsDump) Tell(cost);
        HasDeclinedDump = !allowsDump;
        return allowsDump;
    }

    /// <summary>Sums, costs and notes come last, so it is the middle that is left out of a long one.</summary>
    public string ToText()
    {
        var written = Encoding.UTF8.GetString(_output.ToArray()).TrimEnd();
        List<string> lines = [.. (written.Length == 0 ? [] : written.Split(Environment.NewLine)).Concat(_notes).Select(Cut)];
        if (lines.Sum(line => line.Length + 1L) <= Limits.McpResultChars) return string.Join('\n', lines);

        var tail = Fitting(Enumerable.Reverse(lines), Limits.McpResultChars / 5);
        var head = Fitting(lines, Limits.McpResultChars - Limits.McpRowChars - lines.TakeLast(tail).Sum(line => line.Length + 1));
        var gap = $"[{Words.Counted(lines.Count - head - tail, "line")} left out here, past {Words.Number(Limits.McpResultChars)} characters. {offer.Narrowing}]";
        return string.Join('\n', [.. lines.Take(head), gap, .. lines.TakeLast(tail)]);
    }

    public override void Dispose() => _output.Dispose();

    private static int Fitting(IEnumerable<string> lines, int room) => lines.TakeWhile(line => (room -= line.Length + 1) >= 0).Count();

    // The slack is for the name and the quotes around a text that was read up to the limit.
    private static string Cut(string line)
    {
        if (line.Length <= Limits.McpLineChars + Limits.McpRowChars) return line;
        var kept = Limits.McpLineChars - (char.IsHighSurrogate(line[Limits.McpLineChars - 1]) ? 1 : 0);
        return $"{line[..kept]}… [{Words.Counted(line.Length - kept, "character")} left out]";
    }
}
