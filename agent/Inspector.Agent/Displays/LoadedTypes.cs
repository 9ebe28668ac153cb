using System.Reflection;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Displays;

/// <summary>Finds the types that attributes and templates name. Type.GetType would load assemblies, and call the app's resolve handlers.</summary>
internal static class LoadedTypes
{
    /// <summary>By a name as reflection writes it, such as Shop.Basket`1+View.</summary>
    public static Type? ByFullName(string name, Assembly likeliest)
    {
        string[] simple = [TypeNames.WithoutArity(name[(name.LastIndexOfAny(['.', '+']) + 1)..])];
        return AppDomain.CurrentDomain.GetAssemblies().Prepend(likeliest).Where(assembly => !assembly.IsDynamic)
            .SelectMany(assembly => new AssemblyIndex(assembly, "").TypesNamed(simple))
            .Where(entry => entry.FullName.EndsWith(simple[0], StringComparison.Ordinal))
            .Select(entry => entry.Load().Value).FirstOrDefault(type => type?.FullName == name);
    }

    /// <summary>By a name as C# writes it in that type, such as Math, Status or System.IO.Path.</summary>
    public static Type? ByCSharpName(string name, Type scope)
    {
        if (TypeNames.FromKeyword(name) is { } keyword) return keyword;
        string[] simple = [name[(name.LastIndexOf('.') + 1)..]];
        var own = TypeNames.Qualified(scope);
        return ((Assembly[])[scope.Assembly, typeof(object).Assembly, typeof(Enumerable).Assembly]).Concat(AppDomain.CurrentDomain.GetAssemblies().Where(assembly => AssemblyRanks.Of(assembly) <= AssemblyRank.Library))
            .Where(assembly => !assembly.IsDynamic)
            .SelectMany(assembly => new AssemblyIndex(assembly, "").TypesNamed(simple)
                .Where(entry => entry.Arity == 0 && (entry.FullName == name || entry.FullName.EndsWith("." + name, StringComparison.Ordinal)))
                .OrderByDescending(entry => entry.FullName.AsSpan().CommonPrefixLength(own + "."))
                .Select(entry => entry.Load().Value).Where(type => type is not null && (assembly == scope.Assembly || type.IsVisible)))
            .FirstOrDefault();
    }
}
