using System.Collections.Concurrent;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Compiling or running a copy that names a type can run initialisers, unguarded. Each answer is null where it cannot.</summary>
internal sealed class Readiness(CopyCache copies)
{
    private readonly ConcurrentDictionary<object, object?> _ready = new();
    private Type? _lastSeen;

    /// <summary>An instance exists, so the modules of its type have been initialised.</summary>
    public void Saw(Type type)
    {
        if (type == _lastSeen) return;
        for (var level = _lastSeen = copies.Notice(type); level is not null; level = level.BaseType) _ready.TryAdd(level.Module, null);
    }

    /// <summary>For naming it to the JIT.</summary>
    public Obstacle? Name(Type type)
    {
        if (copies.Notice(type).HasElementType) return Name(type.GetElementType()!);
        if (type.IsFunctionPointer) return null;
        if (!IsReady(type.Module))
            return new(() => IsReady(type.Module) ? null : new Stop(RefusalKind.Effect, $"would run the module initialiser of `{type.Assembly.GetName().Name}`"));
        return Name(type.GenericTypeArguments);
    }

    public Obstacle? Name(MethodBase method) =>
        (method.DeclaringType is { } type ? Name(type) : null) ?? (method.IsGenericMethod ? Name(method.GetGenericArguments()) : null);

    /// <summary>For making one, or calling a static method or a struct's method. Only an explicit static constructor has to run before those.</summary>
    public Obstacle? Use(Type type) => type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit) ? Name(type) : Statics(type);

    public Obstacle? Statics(Type type) =>
        Name(type) ?? (IsReady(type) ? null : new(() => IsReady(type) ? null : new Stop(RefusalKind.Effect, $"would run the static constructor of `{copies.Host.NameOf(type)}`")));

    private Obstacle? Name(Type[] types)
    {
        foreach (var type in types)
        {
            if (Name(type) is { } obstacle) return obstacle;
        }

        return null;
    }

    private bool IsReady(Module module) => _ready.ContainsKey(module) || ((BaseLibrary.Has(module.Assembly) || copies.Host.IsInitialized(module)) && Remember(module));

    private bool IsReady(Type type) => _ready.ContainsKey(type) || ((type.TypeInitializer is null || BaseLibrary.Initialize(type) || copies.Host.IsInitialized(type)) && Remember(type));

    private bool Remember(object ready)
    {
        _ready.TryAdd(ready, null);
        return true;
    }
}
