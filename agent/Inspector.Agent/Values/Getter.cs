using System.Reflection;
using Inspector.Guard;

namespace Inspector.Agent.Values;

/// <summary>Code that would give a row its value.</summary>
/// <param name="Method">Null where the row stands for the items of its owner, a lazy sequence.</param>
/// <param name="Owner">Null for a static getter.</param>
/// <param name="Proxy">Set where the getter is not the owner's, but that of a debugger proxy, which this constructor makes of the owner.</param>
internal sealed record Getter(MethodInfo? Method, Value Owner, ConstructorInfo? Proxy = null)
{
    /// <summary>A proxy is made anew each time, so that it counts as fresh and may keep notes in its own fields.</summary>
    public object? Call(object? owner, Evaluation evaluation) => evaluation.Call(Method!, Proxy is null ? owner : evaluation.Call(Proxy, null, owner));
}
