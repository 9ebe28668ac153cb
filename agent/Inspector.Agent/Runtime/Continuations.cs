using System.Reflection;

namespace Inspector.Agent.Runtime;

/// <summary>The suspended frames of .NET 11's runtime async. The runtime makes their types without metadata, and their GetType throws.</summary>
internal static class Continuations
{
    private const string Space = "System.Runtime.CompilerServices.";

    private static readonly Type? Base = Environment.Version.Major < 11 ? null : Find("Continuation");

    // These say what the innermost frame waits for, and are ordinary classes.
    private static readonly Type? OnTask = Base is null ? null : Find("RuntimeAsyncTaskContinuation");
    private static readonly Type? OnSource = Base is null ? null : Find("AsyncHelpers")?.GetNestedType("ValueTaskSourceContinuation", BindingFlags.NonPublic);

    public static bool HasNoType(object? value) => Base is not null && Base.IsInstanceOfType(value) && OnTask?.IsInstanceOfType(value) != true && OnSource?.IsInstanceOfType(value) != true;

    private static Type? Find(string name) => typeof(object).Assembly.GetType(Space + name);
}
