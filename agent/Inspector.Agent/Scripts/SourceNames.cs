using System.Runtime.Loader;
using Inspector.Agent.Types;

namespace Inspector.Agent.Scripts;

/// <summary>Writes types so that a console's compiler reads them back.</summary>
internal sealed class SourceNames(ScriptAssemblies assemblies)
{
    private const int Deepest = 16;

    /// <summary>The type itself, or else the nearest base class or interface that can be written.</summary>
    public string Nearest(Type? type) =>
        TypeShape.Levels(type ?? typeof(object)).Where(level => level != typeof(object) && level != typeof(ValueType))
            .Concat(type?.GetInterfaces().OrderByDescending(contract => contract.GetInterfaces().Length + (contract.Name == "IEnumerable`1" ? 2 : 0)) ?? Enumerable.Empty<Type>())
            .Select(Exact).FirstOrDefault(name => name is not null) ?? "object";

    /// <summary>Null for a type that has no name in C#, or that the framework keeps to itself.</summary>
    public string? Exact(Type type) => Spell(type, Deepest);

    private string? Spell(Type type, int depth)
    {
        if (depth == 0 || type.IsFunctionPointer || type.IsPointer) return null;
        if (!type.IsArray) return Named(type, type.GenericTypeArguments, depth);

        var ranks = "";
        for (; type.IsArray; type = type.GetElementType()!) ranks += $"[{new string(',', type.GetArrayRank() - 1)}]";
        return Spell(type, depth - 1) is { } element ? element + ranks : null;
    }

    private string? Named(Type type, Type[] arguments, int depth)
    {
        var name = TypeNames.WithoutArity(type.Name);
        var isTyped = AssemblyLoadContext.GetLoadContext(type.Assembly) is ScriptContext;
        if (!name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') || (!isTyped && assemblies.Find(AssemblyRanks.NameOf(type.Assembly)) != type.Assembly)) return null;
        if (!isTyped && !type.IsPublic && !type.IsNestedPublic && (AssemblyRanks.IsFramework(type) || type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true)) return null;

        // What was declared in the console lies in the class of its submission, and is in scope by itself.
        var outer = isTyped && type.DeclaringType is { DeclaringType: null } ? null : type.DeclaringType;
        var inherited = outer?.GetGenericArguments().Length ?? 0;
        var start = outer is not null ? Named(outer, arguments[..inherited], depth) + "."
            : isTyped ? "" : "global::" + string.Concat((type.Namespace?.Split('.') ?? []).Select(part => $"@{part}."));
        var own = Array.ConvertAll(arguments[inherited..], argument => Spell(argument, depth - 1));
        return start == "." || Array.IndexOf(own, null) >= 0 ? null : $"{start}@{name}{(own.Length == 0 ? "" : $"<{string.Join(", ", own)}>")}";
    }
}
