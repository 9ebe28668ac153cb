using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Tags;

/// <summary>Finds the task behind what a run has returned.</summary>
internal static class ValueTasks
{
    private static readonly MethodInfo Generic = typeof(ValueTasks).GetMethod(nameof(Back), BindingFlags.NonPublic | BindingFlags.Static)!;
    private static readonly ConditionalWeakTable<Type, Func<object, (object, Task?)>> Backers = [];

    /// <summary>A ValueTask can be awaited only once, so one that has not succeeded yet is exchanged for one over a task.</summary>
    public static (object? Result, Task? Task) TaskOf(object? result) => result switch
    {
        Task task => (result, task),
        ValueTask { IsCompletedSuccessfully: false } pending when pending.AsTask() is var task => (new ValueTask(task), task),
        ValueType when result.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(ValueTask<>) =>
            Backers.GetValue(type, static type => Generic.MakeGenericMethod(type.GenericTypeArguments).CreateDelegate<Func<object, (object, Task?)>>())(result),
        _ => (result, null),
    };

    private static (object, Task?) Back<T>(object result) =>
        result is ValueTask<T> { IsCompletedSuccessfully: false } pending && pending.AsTask() is var task ? (new ValueTask<T>(task), task) : (result, null);
}
