using System.Reflection;

namespace Inspector.Agent.Extensions.Panels;

internal static class ActionOutcome
{
    /// <summary>Waits for a task of any kind, and gives its result or throws what it threw. Anything else is its own result.</summary>
    public static object? Of(object? returned)
    {
        if (returned?.GetType() is { } type && (returned is ValueTask || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))))
            returned = type.GetMethod(nameof(ValueTask.AsTask))!.Invoke(returned, BindingFlags.DoNotWrapExceptions, null, null, null);
        if (returned is not Task task) return returned;

        task.GetAwaiter().GetResult();

        // The task of an async method without a result has a placeholder for one.
        return task.GetType().GetProperty(nameof(Task<>.Result)) is { PropertyType.Name: not "VoidTaskResult" } result ? result.GetValue(task) : null;
    }
}
