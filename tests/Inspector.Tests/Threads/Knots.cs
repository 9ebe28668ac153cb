using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Threads;

/// <summary>The app whose threads get stuck, with its latest report.</summary>
internal sealed class Knots(Child? app, AttachedTarget target, string pool) : IDisposable
{
    private readonly SymbolStore _symbols = new();

    public Child App => app ?? throw new InvalidOperationException("This is a dump.");

    public AttachedTarget Target => target;

    public string Pool => pool;

    public ThreadReport Report { get; private set; } = null!;

    public IEnumerable<ThreadInfo> Threads => Report.Groups.SelectMany(group => group.Threads);

    /// <summary>Each as its threads' names, sorted.</summary>
    public IEnumerable<string> Deadlocks => Report.Deadlocks.Select(deadlock => string.Join(" + ", deadlock.Threads.Select(NameOf).Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal);

    public ThreadInfo this[string name] => Threads.Single(thread => thread.Name == name);

    /// <summary>Ties these knots, and only then attaches.</summary>
    public static async Task<Knots> StartAsync(int runtime, string[] knots, params string[] variables)
    {
        var app = await Apps.StartAsync("Knots", runtime, variables);
        foreach (var knot in knots) await app.AskAsync(knot);
        var target = await app.AttachAsync(new AttachOptions { ReadOnly = true });
        return new(app, target, await target.Target.CreatePoolAsync());
    }

    public async Task<ThreadReport> ReadAsync() => Report = await target.Target.ThreadsAsync(pool);

    public Task ReadUntilAsync(Func<bool> condition) => Wait.Until(async () => await ReadAsync() is not null && condition());

    public ThreadGroup GroupOf(string name) => Report.Groups.Single(group => group.Threads.Contains(this[name]));

    /// <summary>The wait's kind, its object's preview or type, and its owners' names.</summary>
    public string WaitOf(string name, bool preview = true) => this[name].Wait is { } wait
        ? $"{wait.Kind} {(wait.Object is null ? "?" : preview ? GripText.Of(wait.Object, _ => "") : wait.Object.Type)} [{string.Join(", ", wait.Owners.Select(NameOf))}]"
        : "";

    /// <summary>The frames that have source lines.</summary>
    public async Task<List<Frame>> OwnFramesAsync(ThreadGroup group) => (await FramesAsync(group)).FindAll(frame => frame.Source is not null);

    public async Task<List<Frame>> FramesAsync(ThreadGroup group)
    {
        await _symbols.ListModulesAsync(target);
        return [.. group.Stack.Frames.Select(_symbols.Map)];
    }

    public void Dispose()
    {
        _symbols.Dispose();
        target.Dispose();
        app?.Dispose();
    }

    private string? NameOf(int id) => Threads.Single(thread => thread.Id == id).Name;
}
