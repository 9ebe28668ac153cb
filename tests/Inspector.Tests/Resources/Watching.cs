using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Resources;

/// <summary>A client that watches some kinds of record, and reads them only when asked to.</summary>
internal sealed class Watching : IDisposable
{
    private readonly SymbolStore _symbols = new();
    private readonly Dictionary<Resource, ResourceBatch> _batchOf = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<Resource> _unread = [];
    private readonly ResourceReader _reader;
    private readonly IAsyncEnumerator<ResourceBatch> _batches;

    private Watching(AttachedTarget target)
    {
        (Target, _reader) = (target, new ResourceReader(target));
        _batches = _reader.ReadAsync().GetAsyncEnumerator();
        _symbols.Follow(target);
    }

    public AttachedTarget Target { get; }

    public ResourcesFront Front => _reader.Resources;

    public static Task<Watching> StartAsync(Child app, ResourceKind kind, params SessionChange[] changes) => StartAsync(app, new AttachOptions(), [.. changes, SessionData.Watching(kind)]);

    public static async Task<Watching> StartAsync(Child app, AttachOptions options, params SessionChange[] changes)
    {
        var watching = new Watching(await app.AttachAsync(options with { Resume = false }));
        await watching.ChangeAsync(changes);
        await watching.Target.Watcher.ResumeAsync();
        return watching;
    }

    public static SessionChange Add(SessionList list, string key, string? value = null) => SessionData.Adding(list, [new SessionItem { Key = key, Value = value }]);

    public Task ChangeAsync(params SessionChange[] changes) => Target.Watcher.UpdateSessionAsync(changes);

    /// <summary>Passes over those that do not match.</summary>
    public async Task<Resource> NextAsync(Func<Resource, bool>? matches = null)
    {
        while (await TryReadAsync() is { } next)
        {
            if (matches?.Invoke(next) != false) return next;
        }

        throw new InvalidOperationException("The stream ended first.");
    }

    /// <summary>Stops watching, and gives all that has not been read.</summary>
    public async Task<List<Resource>> RestAsync()
    {
        await _reader.FinishAsync();
        List<Resource> rest = [];
        while (await TryReadAsync() is { } next) rest.Add(next);
        return rest;
    }

    /// <summary>The frames of the app's own code and the links, or else all.</summary>
    public List<Frame> FramesOf(Resource resource, int? stack = null, bool all = false) =>
        [.. _batchOf[resource].Stacks[stack ?? resource.Stack!.Value].Frames.Select(_symbols.Map).Where(frame => all || frame.Owner != CodeOwner.Framework)];

    public async Task<string> OpenAsync(Resource resource, int index) =>
        GripText.Of((await Front.OpenResourceAsync(resource.Id, index, await Target.Target.CreatePoolAsync())).Value!);

    public void Dispose()
    {
        Target.Dispose();
        _symbols.Dispose();
    }

    private async Task<Resource?> TryReadAsync()
    {
        while (_unread.Count == 0 && await _batches.MoveNextAsync().AsTask().WaitAsync(Wait.Patience))
        {
            foreach (var resource in _batches.Current.Resources)
            {
                _batchOf[resource] = _batches.Current;
                _unread.Enqueue(resource);
            }
        }

        return _unread.TryDequeue(out var next) ? next : null;
    }
}

internal static class Talk
{
    public static string Hook => $"{Launcher.HooksVariable}={Launcher.Hooks(null)}";

    public static System.Diagnostics.ProcessStartInfo Describe(string name, string argument, int runtime = Apps.DefaultRuntime, params string[] variables)
    {
        var start = Apps.Describe(name, runtime, variables);
        start.ArgumentList.Add(argument);
        return start;
    }

    /// <summary>Returns once the agent listens. Main has not begun.</summary>
    public static async Task<Child> StartHeldAsync(string name, string argument, int runtime = Apps.DefaultRuntime)
    {
        var app = new Child(Describe(name, argument, runtime, Hook, "INSPECTOR_WAIT=1"));
        await Wait.Until(() => app.Endpoint() is not null);
        return app;
    }

    public static async Task DoAsync(this Child app, params string[] lines)
    {
        foreach (var line in lines) await app.AskAsync(line);
    }

    public static string Line(this RecordedValue value) => $"{value.Name}={GripText.Of(value.Value)}";
}
