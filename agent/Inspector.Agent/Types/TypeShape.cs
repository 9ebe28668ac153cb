using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Types;

/// <summary>What is worked out once per type. The cache is weak, so it keeps no collectible type alive.</summary>
internal sealed class TypeShape
{
    private static readonly ConditionalWeakTable<Type, TypeShape> Cache = [];

    private readonly Dictionary<string, FieldSlot> _slots = new(StringComparer.Ordinal);

    private TypeShape(Type type)
    {
        Type = type;
        foreach (var level in Levels(type))
        {
            foreach (var field in level.GetFields(MemberTable.Declared | BindingFlags.Instance)) _slots[field.Name] = new FieldSlot(field);
        }
    }

    public Type Type { get; }

    public string Name => field ??= TypeNames.Short(Type);

    public string? ProxyOf => Type.Assembly.IsDynamic ? field ??= Proxies.ProxiedBy(Type) is { } proxied ? TypeNames.Short(proxied) : null : null;

    /// <summary>Fields, auto-properties and getters, as their author named them.</summary>
    public IReadOnlyList<TypeMember> Members => field ??= MemberTable.Authored(Type, BindingFlags.Instance);

    public IReadOnlyList<TypeMember> RawFields => field ??= MemberTable.Raw(Type, BindingFlags.Instance);

    public static TypeShape Of(Type type) => Cache.GetValue(type, static type => new TypeShape(type));

    /// <summary>The type, then its base types.</summary>
    public static IEnumerable<Type> Levels(Type type)
    {
        for (var level = type; level is not null; level = level.BaseType) yield return level;
    }

    /// <summary>By its real name. A base type's field wins, so a subclass cannot mislead a previewer with a field of the same name.</summary>
    public FieldSlot? Slot(string name) => _slots.GetValueOrDefault(name);
}
