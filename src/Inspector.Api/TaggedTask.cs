using System.Diagnostics;

namespace Inspector;

/// <summary>
/// Work with a name and the place where it was scheduled, from <see cref="Inspect.CreateTask"/>. Run it any number of times, on any thread.
/// A run returns and throws just what its work does. Where that is a Task or a ValueTask, the run lasts until it completes.
/// The default value has no tag, and only runs the work.
/// </summary>
[DebuggerNonUserCode]
public readonly struct TaggedTask
{
    private readonly object? _origin;

    internal TaggedTask(string name, object? origin) => (Name, _origin) = (name, origin);

    /// <summary>Null for the default value.</summary>
    public string? Name { get; }

    /// <summary>Calls the work, here and now. Stacks that are recorded inside it continue to where this task was created.</summary>
    /// <exception cref="ArgumentNullException">The work is null.</exception>
    public void Run(Action work)
    {
        if (work is null) ThrowNoWork();
        if (TaskListener.Current is { } listener) RunHeard(listener, work!, static work => { work(); return (object?)null; });
        else work!();
    }

    /// <inheritdoc cref="Run(Action)"/>
    public TResult Run<TResult>(Func<TResult> work)
    {
        if (work is null) ThrowNoWork();
        return TaskListener.Current is { } listener ? RunHeard(listener, work!, static work => work()) : work!();
    }

    /// <summary>Calls the work with a state of yours, so that it needs no closure.</summary>
    /// <exception cref="ArgumentNullException">The work is null.</exception>
    public void Run<TState>(TState state, Action<TState> work)
    {
        if (work is null) ThrowNoWork();
        if (TaskListener.Current is { } listener) RunHeard(listener, (state, work: work!), static call => { call.work(call.state); return (object?)null; });
        else work!(state);
    }

    /// <inheritdoc cref="Run{TState}(TState, Action{TState})"/>
    public TResult Run<TState, TResult>(TState state, Func<TState, TResult> work)
    {
        if (work is null) ThrowNoWork();
        return TaskListener.Current is { } listener ? RunHeard(listener, state, work!) : work!(state);
    }

    // Apart, so that Run is small enough to be inlined.
    private static void ThrowNoWork() => throw new ArgumentNullException("work");

    private TResult RunHeard<TState, TResult>(Listener listener, TState state, Func<TState, TResult> work)
    {
        var (_, enter, leave) = listener;
        if (Name is null || enter(Name, _origin) is not { } run) return work(state);

        object? result = null;
        Exception? thrown = null;
        try
        {
            result = work(state);
        }
        catch (Exception error) when ((thrown = error) is null)
        {
            // Never reached. The filter sees the exception without catching it, which leaves its trace and a crash dump as they would be.
            throw;
        }
        finally
        {
            result = leave(run, result, thrown);
        }

        return (TResult)result!;
    }
}
