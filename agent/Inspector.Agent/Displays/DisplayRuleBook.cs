using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Displays;

/// <summary>How one type's author wants it shown.</summary>
internal sealed class DisplayRules
{
    public static readonly DisplayRules None = new();

    public Template? Text { get; init; }

    public Template? Name { get; init; }

    public Template? Type { get; init; }

    /// <summary>Set where there is no template, and ToString is the author's own.</summary>
    public MethodInfo? ToStringMethod { get; init; }

    /// <summary>The debugger proxy's name, and the type that it was declared for.</summary>
    public (string Name, Type For)? Proxy { get; init; }

    /// <summary>The proxy's constructor, once it has been looked for.</summary>
    public Outcome<ConstructorInfo>? ProxyConstructor { get; set; }

    /// <summary>Whether a member is to be shown by its contents.</summary>
    public bool HasHiddenRoot { get; init; }

    public Exhaustions OfDisplay { get; } = new();

    public Exhaustions OfProxy { get; } = new();

    public Exhaustions OfHiddenRoots { get; } = new();
}

/// <summary>The rules of each type, for one connection: a later one sees the attributes of assemblies that were loaded meanwhile.</summary>
internal sealed class DisplayRuleBook
{
    private readonly ConditionalWeakTable<Type, DisplayRules> _rules = [];
    private readonly Lazy<List<DebuggerAttribute>> _displays = new(() => OfAssemblies(typeof(DebuggerDisplayAttribute)));
    private readonly Lazy<List<DebuggerAttribute>> _proxies = new(() => OfAssemblies(typeof(DebuggerTypeProxyAttribute)));

    public DisplayRules Of(Type type) => _rules.TryGetValue(type, out var rules) ? rules : _rules.GetValue(type, type =>
    {
        // Reflection fails on a type that names a missing assembly, and that must not cost the value its row.
        var read = DisplayRules.None;
        AgentLog.Contain("Reading the display rules of " + TypeNames.Short(type), () => read = Read(type));
        return read;
    });

    private static List<DebuggerAttribute> OfAssemblies(Type attribute)
    {
        List<DebuggerAttribute> found = [];
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (AssemblyRanks.Of(assembly) != AssemblyRank.Framework) found.AddRange(DebuggerAttribute.On(AssemblyMetadata.Of(assembly), EntityHandle.AssemblyDefinition, attribute));
        }

        return found;
    }

    // A previewer's view is better than what the framework says of its types, but not than what the app says of its subclasses.
    private static bool Overrules(Type level, Type? known) => known is null || (level.IsSubclassOf(known) && !AssemblyRanks.IsFramework(level));

    // What the compiler writes for a record or an anonymous type says less than the preview does.
    private static MethodInfo? AuthoredToString(Type type, Type? known) =>
        type.GetMethod(nameof(ToString), BindingFlags.Public | BindingFlags.Instance, []) is { DeclaringType: { } owner, IsVirtual: true } method
        && owner != typeof(object) && owner != typeof(ValueType) && Overrules(owner, known) && !typeof(Exception).IsAssignableFrom(type)
        && !AssemblyMetadata.HasAttribute(method, typeof(CompilerGeneratedAttribute)) && !AssemblyMetadata.HasAttribute(owner, typeof(CompilerGeneratedAttribute))
            ? method
            : null;

    private DisplayRules Read(Type type)
    {
        if (type.HasElementType || type.IsFunctionPointer || (type.IsPrimitive && _displays.Value.Count == 0)) return DisplayRules.None;

        // An F# union is the app's own type, although a previewer knows it.
        var known = Unions.Of(type) is not null && !AssemblyRanks.IsFramework(type) ? null : Views.KnownLevel(type);
        var display = Find(type, known, typeof(DebuggerDisplayAttribute), _displays.Value);
        var proxy = Find(type, known, typeof(DebuggerTypeProxyAttribute), _proxies.Value);
        var text = Parse(display?.Found.Argument);
        return new DisplayRules
        {
            Text = text,
            Name = Parse(display?.Found.Named.GetValueOrDefault("Name")),
            Type = Parse(display?.Found.Named.GetValueOrDefault("Type")),
            ToStringMethod = text is null && known != type ? AuthoredToString(type, known) : null,
            Proxy = DebuggerAttribute.WithoutAssembly(proxy?.Found.Argument) is { } name && !name.Contains("EnumerableDebugView", StringComparison.Ordinal) ? (name, proxy!.Value.Level) : null,
            HasHiddenRoot = known != type && TypeShape.Of(type).Members.Any(member => member.Browsable == DebuggerBrowsableState.RootHidden),
        };

        Template? Parse(string? template) => string.IsNullOrEmpty(template) ? null : new Template(template, display!.Value.Level);
    }

    private static (DebuggerAttribute Found, Type Level)? Find(Type type, Type? known, Type attribute, List<DebuggerAttribute> ofAssemblies)
    {
        foreach (var level in TypeShape.Levels(type))
        {
            var isOwn = Overrules(level, known) && !level.Name.Contains("AnonymousType", StringComparison.Ordinal);
            var name = ofAssemblies.Count == 0 ? null : (level.IsGenericType ? level.GetGenericTypeDefinition() : level).FullName;
            if (((isOwn && DebuggerAttribute.On(level, attribute) is { IsGenerated: false } own ? own : null) ?? ofAssemblies.Find(candidate => candidate.Target == name)) is { } found) return (found, level);
        }

        return null;
    }
}
