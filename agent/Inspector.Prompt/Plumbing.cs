using System.Runtime.CompilerServices;

namespace Inspector.Prompt;

/// <summary>
/// What the compiler's additions to typed code call. Each console loads this assembly anew, so the statics are its own.
/// The agent sets them by name, and they hold framework types only. There is no static constructor for the guard to refuse.
/// </summary>
public static class Plumbing
{
    public static Dictionary<string, object?>? Variables { get; set; }

    /// <summary>Exposed objects that no variable hides. The app holds them weakly, and so must a console that stays open.</summary>
    public static Dictionary<string, WeakReference>? Exposed { get; set; }

    public static KeyValuePair<Type, object>[]? Singletons { get; set; }

    public static IServiceProvider[]? Providers { get; set; }

    /// <summary>Walks the heap, and returns an array of the type.</summary>
    public static Func<Type, Array>? Walk { get; set; }

    /// <summary>What guarded code will ask the walk for, taken before it starts. Each is an array, or the exception that came instead.</summary>
    public static KeyValuePair<Type, object>[]? Walked { get; set; }

    public static object?[]? Inspected { get; set; }

    /// <summary>Whether the run that this code belongs to has been stopped. It flows into the tasks and threads that the code starts.</summary>
    public static AsyncLocal<StrongBox<bool>?>? Run { get; set; }

    /// <summary>Keeps the checks cheap until some run has been stopped.</summary>
    public static bool HasStopped { get; set; }

    public static T Get<T>(string name) => (T)(Variables!.TryGetValue(name, out var value) ? value : Exposed![name].Target)!;

    public static T As<T>(T value) => value;

    /// <summary>Ends a stopped run, but only where something is sure to catch the exception: elsewhere it would end the app.</summary>
    /// <param name="isAsync">Whether the caller returns a task, which then takes the exception.</param>
    public static void Check(bool isAsync)
    {
        if (HasStopped && Run!.Value is { Value: true } && (isAsync || Task.CurrentId is not null || SynchronizationContext.Current?.GetType().Name == "ScriptRun"))
            throw new OperationCanceledException("The console has stopped this code.");
    }

    /// <summary>At the start of each function. Always true.</summary>
    public static bool Enter(bool isAsync)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Check(isAsync);
        return true;
    }
}
