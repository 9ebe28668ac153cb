using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Tasks;

/// <summary>A Waiter with a client on its tasks.</summary>
internal sealed class Pending(Child app, AttachedTarget target, TasksFront tasks, string pool) : IDisposable
{
    private readonly SymbolStore _symbols = new();

    public Child App => app;

    public AttachedTarget Target => target;

    public TasksFront Tasks => tasks;

    public string Pool => pool;

    public static async Task<Pending> StartAsync(string[] scenes, int runtime = Apps.DefaultRuntime, string name = "Waiter", params string[] variables)
    {
        var app = await Apps.StartAsync(name, runtime, variables);
        foreach (var scene in scenes) await app.AskAsync(scene);
        var target = await AttachedTarget.AttachAsync(DotNetProcesses.Resolve($"{app.Pid}"), new AttachOptions { ReadOnly = true });
        return new Pending(app, target, new TasksFront(target.Connection, await target.Target.GetTasksAsync()), await target.Target.CreatePoolAsync());
    }

    public static int LineOf(string mark) =>
        Array.FindIndex(File.ReadAllLines(Path.Combine(Checkout.Root, "tests/targets/Waiter/Scenes.cs")), line => line.EndsWith("// " + mark, StringComparison.Ordinal)) + 1;

    public async Task<TaskSnapshot> SnapshotAsync(Func<TaskSnapshot, bool>? until = null)
    {
        TaskSnapshot snapshot = null!;
        await Wait.Until(async () => (snapshot = await tasks.SnapshotAsync()) is var taken && (until?.Invoke(taken) ?? true));
        await _symbols.ListModulesAsync(target);
        return snapshot;
    }

    public Frame Map(CodeLocation? code) => _symbols.Map(code!);

    /// <summary>Such as "2 CompletionSource: AskAsync Task.WhenAll AllAsync", without the framework's methods.</summary>
    public string Tell(TaskGroup group) => $"{group.Count} {group.Wait}: " + string.Join(' ', group.Frames
        .Select(frame => frame.Join ?? (Map(frame.Code) is { Owner: CodeOwner.App } own ? own.Member!.Split('.')[^1] : null)).OfType<string>());

    public async Task<Dictionary<string, string>> LocalsAsync(TaskGroup group, int frame, int sample = 0)
    {
        var locals = await tasks.LocalsAsync(group.Key, sample, frame, pool, Map(group.Frames[frame].Code).OutOfScope);
        return (await ValueReader.ReadAsync(target, locals)).Members!.ToDictionary(row => row.Member.Name, row => GripText.Of(row.Member.Value!));
    }

    public void Dispose()
    {
        _symbols.Dispose();
        target.Dispose();
        app.Dispose();
    }
}
