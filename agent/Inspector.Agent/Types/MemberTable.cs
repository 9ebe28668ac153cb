using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Types;

/// <summary>A field to read or a getter to offer, under the name that its row has.</summary>
internal sealed record TypeMember(string Name, MemberKind Kind, bool NonPublic, Type Owner)
{
    public FieldInfo? Field { get; init; }

    public MethodInfo? Getter { get; init; }

    /// <summary>Set for instance fields.</summary>
    public FieldSlot? Slot { get; init; }

    public string Step { get; init; } = "";

    public string? DeclaredBy { get; init; }

    public DebuggerBrowsableState? Browsable { get; init; }
}

/// <summary>Decides which rows a type has, what they are called, and their order.</summary>
internal static class MemberTable
{
    public const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>What is stored comes before what is computed, and public before the rest; then own before inherited, as declared.</summary>
    public static IReadOnlyList<TypeMember> Authored(Type type, BindingFlags scope)
    {
        List<TypeMember> stored = [], computed = [];
        HashSet<string> properties = [];
        var isProxy = Proxies.ProxiedBy(type) is not null;
        foreach (var level in Levels(type, scope))
        {
            var backed = new Dictionary<FieldInfo, (string Name, bool NonPublic, DebuggerBrowsableState? Browsable)>();

            // A proxy overrides each property to intercept it. What the object really stores is in its base type.
            foreach (var (name, getter, browsable) in isProxy && level == type ? [] : Getters(level, scope))
            {
                var hidden = !properties.Add(name);
                if (BackingField(level, name, getter, scope) is { } field) backed[field] = (hidden ? Qualify(name, level) : TypeNames.WithoutNamespaces(name), !getter.IsPublic, browsable);
                else if (!hidden && IsWorthOffering(name, getter, level)) computed.Add(new(TypeNames.WithoutNamespaces(name), MemberKind.Getter, !getter.IsPublic, level) { Getter = getter, Browsable = browsable });
            }

            foreach (var field in Fields(level, scope))
            {
                if (backed.TryGetValue(field, out var property))
                    stored.Add(new(property.Name, MemberKind.Property, property.NonPublic, level) { Field = field, Browsable = property.Browsable });
                else if (GeneratedNames.AuthoredFieldName(field.Name) is { } name)
                    stored.Add(new(properties.Contains(name) ? name + " (field)" : name, MemberKind.Field, !field.IsPublic, level) { Field = field, Browsable = field.Name == name ? Browsable(field) : null });
            }
        }

        return Finish(type, PublicFirst(stored).Concat(PublicFirst(computed)));
    }

    public static IReadOnlyList<TypeMember> Raw(Type type, BindingFlags scope) => Finish(type,
        Levels(type, scope).SelectMany(level => Fields(level, scope).Select(field => new TypeMember(field.Name, MemberKind.Field, !field.IsPublic, level) { Field = field })));

    /// <summary>In F#, that of an internal delegate type is not public.</summary>
    public static MethodInfo InvokeOf(Type delegateType) => delegateType.GetMethod("Invoke", Declared | BindingFlags.Instance)!;

    private static IEnumerable<TypeMember> PublicFirst(List<TypeMember> members) =>
        members.Where(member => !member.NonPublic).Concat(members.Where(member => member.NonPublic));

    // A base type's statics are that type's own, with an initialiser of their own.
    private static IEnumerable<Type> Levels(Type type, BindingFlags scope) => scope == BindingFlags.Static ? [type] : TypeShape.Levels(type);

    private static FieldInfo[] Fields(Type level, BindingFlags scope)
    {
        // Reflection's order depends on what it was asked before.
        var fields = Array.FindAll(level.GetFields(Declared | scope), field => !field.IsLiteral);
        Array.Sort(fields, static (a, b) => a.MetadataToken - b.MetadataToken);
        return fields;
    }

    private static List<(string Name, MethodInfo Getter, DebuggerBrowsableState? Browsable)> Getters(Type level, BindingFlags scope)
    {
        List<(string Name, MethodInfo Getter, DebuggerBrowsableState? Browsable)> getters = [];
        var properties = level.GetProperties(Declared | scope);
        Array.Sort(properties, static (a, b) => a.MetadataToken - b.MetadataToken);
        foreach (var property in properties)
        {
            if (property.GetMethod is { IsAbstract: false } getter && !AssemblyMetadata.HasParameters(getter)) getters.Add((property.Name, getter, Browsable(property)));
        }

        return getters;
    }

    // A Debug build hides the fields that the compiler makes, which is no wish of the author's. So those are never asked.
    private static DebuggerBrowsableState? Browsable(MemberInfo member) =>
        AssemblyMetadata.FindAttribute(member, typeof(DebuggerBrowsableAttribute)) is { RemainingBytes: >= sizeof(int) } arguments ? (DebuggerBrowsableState)arguments.ReadInt32() : null;

    private static FieldInfo? BackingField(Type level, string property, MethodInfo getter, BindingFlags scope)
    {
        // Anonymous types and F# records first. In C# and Visual Basic a getter with a body may have such a field too.
        if ((Find($"<{property}>i__Field") ?? Find("$" + property) ?? Find(property + "@")) is { } plain) return plain;
        var field = Find($"<{property}>k__BackingField") ?? Find("_" + property);
        return field is not null && AssemblyMetadata.HasAttribute(getter, typeof(CompilerGeneratedAttribute)) ? field : null;

        FieldInfo? Find(string name) => level.GetField(name, Declared | scope);
    }

    // F# gives its own temporaries properties, with an @ in their names.
    private static bool IsWorthOffering(string name, MethodInfo getter, Type level) =>
        !name.Contains('@') && (getter.IsPublic || (name != "EqualityContract" && !AssemblyRanks.IsFramework(level)));

    private static string Qualify(string name, Type level) => $"{name} ({TypeNames.Short(level)})";

    private static List<TypeMember> Finish(Type type, IEnumerable<TypeMember> members)
    {
        HashSet<string> taken = [];
        List<TypeMember> finished = [];
        foreach (var member in members)
        {
            var name = member.Name;
            for (var n = member.Owner == type ? 2 : 1; !taken.Add(name); n++) name = n == 1 ? Qualify(member.Name, member.Owner) : $"{member.Name} ({n})";
            finished.Add(member with
            {
                Name = name,
                Step = PathText.Member(name),
                Slot = member.Field is { IsStatic: false } field ? new FieldSlot(field) : null,
                DeclaredBy = member.Owner == type ? null : TypeNames.Short(member.Owner),
            });
        }

        return finished;
    }
}
