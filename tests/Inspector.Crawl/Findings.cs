namespace Inspector.Crawl;

/// <summary>What inspecting one program came to.</summary>
internal sealed class Findings
{
    private const int ShownFaults = 20, ShownChars = 300;

    // These rows and notes keep a promise, or state a fact. Any other of their kind counts as a fault.
    private static readonly string[] Withheld = ["one value per thread", "could run the static constructor"];
    private static readonly string[] HarmlessNotes = ["is not initialised yet", "has statics of its own", "The debugger proxy would", "The debugger proxy threw", "in heap order", "its static constructor threw"];

    private readonly List<string> _unreadable = [], _errors = [], _panels = [];
    private readonly List<(TimeSpan Time, string Request)> _times = [];
    private readonly Dictionary<string, string> _samples = [];
    private readonly Dictionary<string, (int Count, string Example)> _refusals = [];
    private int _computed, _threw, _refused, _withheld;
    private string _output = "not compared";

    public int Values { get; private set; }

    public int Faults => _unreadable.Count + _errors.Count;

    public void Error(string what, string detail) => _errors.Add($"{what}: {detail}");

    public void Timed(string request, TimeSpan time) => _times.Add((time, request));

    public void Visited(string panel) => _panels.Add(panel);

    public void Read(Member row)
    {
        if (row is { Kind: MemberKind.Getter, Refused: { } refused })
        {
            _refused++;
            Refusal(refused.Reason, row.Path);
        }

        if (row is { Pending: true } or { Value: { Pending: true, Actor: not null } }) Error("Still pending", row.Path);
        if (row.Value is not { } value) return;
        if (value.Kind == ValueKind.Unreadable)
        {
            if (Array.Exists(Withheld, reason => value.Text!.Contains(reason, StringComparison.Ordinal))) _withheld++;
            else _unreadable.Add($"{row.Path}: {value.Text}");
            return;
        }

        if (value.Kind is ValueKind.Group or ValueKind.Statics) return;
        Values++;
        if (row.Threw)
        {
            _threw++;
            Refusal("threw " + GripText.Of(value), row.Path);
        }
        else if (row.Kind == MemberKind.Getter)
        {
            _computed++;
        }

        if (value.Display?.Note is { } note) Refusal(note, row.Path);
        if (value.Type is { } type && !_samples.ContainsKey(type)) _samples[type] = $"{GripText.Of(value)}\t{row.Path}";
    }

    public void Opened(Member row, Listing listing)
    {
        if (listing.Note is not { } note) return;
        if (Array.Exists(HarmlessNotes, harmless => note.Contains(harmless, StringComparison.Ordinal))) Refusal(note, row.Path);
        else _unreadable.Add($"{row.Path}: {note}");
    }

    public void Compare(List<string> expected, List<string> inspected)
    {
        var differing = expected.Zip(inspected).Where(pair => pair.First != pair.Second).ToList();
        _output = differing.Count == 0 ? $"the same, in {expected.Count - 1} rounds and at the end" : "DIFFERENT";
        foreach (var (alone, seen) in differing) Error("The output differs", $"{Cut(seen)} instead of {Cut(alone)}");
    }

    public void Print(TextWriter writer)
    {
        var slowest = _times.OrderByDescending(timed => timed.Time).FirstOrDefault();
        Line("values read", $"{Values:N0}, of {_samples.Count:N0} types; {_withheld:N0} statics withheld");
        Line("getters", $"{_computed:N0} with a value, {_threw:N0} threw, {_refused:N0} refused");
        Line("unreadable", $"{_unreadable.Count:N0}");
        Line("errors", $"{_errors.Count:N0}");
        Line("slowest request", $"{slowest.Time.TotalMilliseconds:N0} ms of {_times.Count:N0} requests: {Cut(slowest.Request ?? "none")}");
        Line("panels", string.Join(", ", _panels));
        Line("output", _output);
        foreach (var fault in _errors.Concat(_unreadable).Take(ShownFaults)) writer.WriteLine("  ! " + Cut(fault));

        void Line(string name, string text) => writer.WriteLine($"  {name,-16} {text}");
    }

    public void Save(string folder)
    {
        File.WriteAllLines(Path.Combine(folder, "faults.txt"), _errors.Concat(_unreadable));
        File.WriteAllLines(Path.Combine(folder, "types.txt"), _samples.Values.Select(OneLine));
        File.WriteAllLines(Path.Combine(folder, "refusals.txt"), _refusals.OrderByDescending(refusal => refusal.Value.Count).Select(refusal => OneLine($"{refusal.Value.Count}\t{refusal.Key}\t{refusal.Value.Example}")));
        File.WriteAllLines(Path.Combine(folder, "slowest.txt"), _times.OrderByDescending(timed => timed.Time).Take(100).Select(timed => $"{timed.Time.TotalMilliseconds:0} ms\t{timed.Request}"));
    }

    private static string OneLine(string text) => text.ReplaceLineEndings(" ");

    private static string Cut(string text) => OneLine(text.Length > ShownChars ? $"{text[..(ShownChars / 2)]}…{text[^(ShownChars / 2)..]}" : text);

    private void Refusal(string reason, string path) => _refusals[reason] = _refusals.TryGetValue(reason, out var known) ? (known.Count + 1, known.Example) : (1, path);
}
