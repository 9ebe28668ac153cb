using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Types;

namespace Inspector.Agent.Runtime;

internal enum InitState
{
    Done,
    NotYet,
    Failed,
    Unknown,
}

/// <summary>Tells whether touching a type's statics would run app code: its static constructor, or its module's initialiser.</summary>
internal static class TypeInitialization
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Types and modules known to be initialised. That never changes back.
    private static readonly ConditionalWeakTable<object, object?> Proven = [];

    public static bool WantsProfiler => !InitializedFlag.IsAvailable && !ProfilerLibrary.IsBound;

    public static string? Shortcoming => WantsProfiler
        ? $"Statics of types with a static constructor show only on request, because {ProfilerLibrary.Problem}."
        : null;

    public static InitState Of(Type type)
    {
        if (Proven.TryGetValue(type, out _)) return InitState.Done;
        var state = type.TypeInitializer is null ? OfModule(type.Module) : Ask(type);
        if (state == InitState.Done) Prove(type);
        return state;
    }

    /// <summary>Boxing a struct runs its static constructor, if that is an explicit one and has not run yet.</summary>
    public static bool MayRunOnBoxing(Type type) =>
        type is { IsValueType: true, TypeInitializer: not null } && !type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit) && Of(type) != InitState.Done;

    /// <summary>Runs app code.</summary>
    public static void Run(Type type)
    {
        RuntimeHelpers.RunModuleConstructor(type.Module.ModuleHandle);
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        Prove(type);
    }

    /// <summary>Why the statics of a type in this state are withheld, to follow the type's name.</summary>
    public static string Explain(Type type, InitState state) => state switch
    {
        InitState.NotYet => "is not initialised yet, and reading its statics would run its initialiser",
        InitState.Failed => "failed to initialise: its static constructor threw",
        _ => "may not be initialised yet, so reading its statics could run its initialiser; "
            + (WantsProfiler ? ProfilerLibrary.Problem : $".NET {Environment.Version.Major} does not tell for such a type"),
    };

    private static void Prove(Type type)
    {
        Proven.TryAdd(type, null);
        Proven.TryAdd(type.Module, null);
    }

    private static InitState Ask(Type type)
    {
        if (InitializedFlag.IsAvailable) return InitializedFlag.Read(type);

        // For a generic type the profiler API answers about the definition, not the instantiation.
        if (type.IsGenericType) return InitState.Unknown;
        var answer = type.GetFields(Statics).Where(field => !field.IsLiteral)
            .Select(field => ProfilerLibrary.IsInitialized(type, field))
            .FirstOrDefault(initialized => initialized is not null);
        return answer switch { true => InitState.Done, false => InitState.NotYet, null => InitState.Unknown };
    }

    public static InitState OfModule(Module module)
    {
        if (Proven.TryGetValue(module, out _) || AssemblyMetadata.Of(module.Assembly)?.HasModuleInitializer != true) return InitState.Done;
        if (!InitializedFlag.IsAvailable) return InitState.Unknown;

        // Only a private property gives the type that holds a module's initialiser.
        return module.GetType().GetProperty("RuntimeType", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(module) is Type holder
            ? InitializedFlag.Read(holder)
            : InitState.Unknown;
    }
}
