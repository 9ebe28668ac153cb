using System.Reflection;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>Lets the agent answer in a method's place. Call these on a thread of ours.</summary>
internal static class Detours
{
    /// <summary>Null once it is in place, or else why not, to follow "because". A method has one detour at most.</summary>
    /// <param name="method">It must not return by reference.</param>
    /// <param name="detour">
    /// Gets "this" and the arguments, on the app's thread. It gives the result, or null to let the method run, as it also does if the
    /// detour throws. It may put other arguments in the array. If it calls the method itself, it is asked again. The agent's own calls never come to it.
    /// </param>
    public static string? Install(MethodInfo method, Func<object?[], object?> detour)
    {
        if (ReJit.Ensure() is { } problem) return problem;
        lock (Patches.Gate)
        {
            var patched = Patches.Of(method.Module, method.MetadataToken);
            var obstacle = patched is null ? "has no metadata" : patched.Shape.Obstacle ?? Set(patched, detour);
            return obstacle is null ? null : $"{method.DeclaringType?.Name}.{method.Name} {obstacle}";
        }
    }

    public static void Remove(MethodInfo method)
    {
        lock (Patches.Gate)
        {
            if (Patches.Of(method.Module, method.MetadataToken) is { Detour: not null } patched) Set(patched, null);
        }
    }

    private static string? Set(PatchedMethod method, Func<object?[], object?>? detour)
    {
        method.Detour = detour;
        Patches.Touch(method);
        Patches.Apply();
        return method.Problem;
    }
}
