using Inspector.Agent.Roots;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>The links that one task has in its own fields. A join such as WhenAll has none downwards: only its parts know it.</summary>
internal static class TaskLinks
{
    public const string BlockedThread = "a blocked thread";
    public const string Hidden = "runtime async";

    private const string HiddenTask = "RuntimeAsyncTask`1";
    private const int Wrappers = 4;

    /// <summary>The one thing that a method, or the task of a ValueTask, waits for. An async iterator stands as its box.</summary>
    public static object? Below(object task, AsyncCall? call)
    {
        var awaited = call is { } method ? method.Awaited() : IsOwn(task, "ValueTaskSourceAsTask") ? Value.Of(task)["_source"].Reference : BelowHidden(task);
        return awaited is not (null or Task) && StateMachine.Of(awaited.GetType()) is { IsIterator: true } ? AsyncCall.BoxOf(Value.Of(awaited)) ?? awaited : awaited;
    }

    /// <summary>What goes on when the task completes: tasks, boxes, delegates, and the events of blocked threads. The agent's own are left out.</summary>
    public static IEnumerable<object> Above(Task task)
    {
        var held = Value.Of(task)["m_continuationObject"];
        if (held.Reference is null || held.Type == typeof(object)) return [];
        var all = held.Reference is List<object?> ? held["_items"].Reference as object?[] : held.Reference as object?[];
        return (all ?? [held.Reference]).OfType<object>().Select(Unwrap).Where(static above => ActionOf(above)?.Target is not { } owner || !AssemblyCatalog.IsOurs(owner.GetType().Assembly));
    }

    /// <summary>What a task stands for that has no code of the app's. Null where it is no frame.</summary>
    public static string? JoinOf(object task) => task.GetType() is var type && type.Assembly != typeof(Task).Assembly ? null : type.Name.Split('`')[0] switch
    {
        "WhenAllPromise" => "Task.WhenAll",
        "CompleteOnInvokePromise" or "TwoTaskWhenAnyPromise" => "Task.WhenAny",
        "UnwrapPromise" => Value.Of(task)["_lookForOce"].Integer != 0 ? "Task.Run" : "Task.Unwrap",
        "CancellationPromise" => "Task.WaitAsync",
        "SetOnInvokeMres" or "SetOnCountdownMres" => BlockedThread,
        "RuntimeAsyncTask" => Hidden,
        _ => null,
    };

    /// <summary>The delegate of a task that has one and has not completed.</summary>
    public static Delegate? ActionOf(object task) => task is Task && !AsyncCall.IsBox(task.GetType()) && !IsOwn(task, HiddenTask) ? Value.Of(task)["m_action"].Reference as Delegate : null;

    /// <summary>The task of the Parallel.ForEachAsync or ForAsync that this call is a worker of.</summary>
    public static Task? LoopOf(AsyncCall call) =>
        call.Point.Method.DeclaringType?.DeclaringType?.DeclaringType is { Name: "Parallel", Namespace: "System.Threading.Tasks" } && call.Machine.Has("<state>5__2")
            ? (call.Machine["<state>5__2"].Reference as TaskCompletionSource)?.Task
            : null;

    private static object? BelowHidden(object task) =>
        IsOwn(task, HiddenTask) && Value.Of(task)["m_stateObject"] is var innermost ? innermost.Has("Task") ? innermost["Task"].Reference : innermost.Has("Source") ? innermost["Source"].Reference : null : null;

    private static bool IsOwn(object value, string name) => value.GetType() is var type && type.Name == name && type.Assembly == typeof(Task).Assembly;

    // A context or a scheduler, and events that are on, each put a wrapper around the box.
    private static object Unwrap(object continuation)
    {
        for (var i = 0; i < Wrappers; i++)
        {
            var value = Value.Of(continuation);
            var inner = continuation switch
            {
                Task => null,
                Delegate { Target: { } target } => AsyncCall.IsBox(target.GetType()) || IsOwn(target, HiddenTask) || IsOwn(target, "ContinuationWrapper") ? target : null,
                _ when continuation.GetType().Assembly != typeof(Task).Assembly => null,
                _ when IsOwn(continuation, "ContinueWithTaskContinuation") => value["m_task"].Reference,
                _ when IsOwn(continuation, "ContinuationWrapper") => value["_continuation"].Reference,
                _ when IsOwn(continuation, "RuntimeAsyncTaskContinuation") => value["RuntimeAsyncTask"].Reference,
                _ => value.Has("m_action") ? value["m_action"].Reference : null,
            };
            if (inner is null or Node) break;
            continuation = inner;
        }

        return continuation;
    }
}
