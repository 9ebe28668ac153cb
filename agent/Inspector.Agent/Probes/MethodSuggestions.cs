using System.Reflection.Metadata;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes;

internal static class MethodSuggestions
{
    /// <summary>Methods whose full names have every part of the text, in any case. A name with overloads comes once for all, and then once for each.</summary>
    public static List<string> For(string text, ActorCall call)
    {
        var words = text.Split('(')[0].Split([' ', '.', '*'], StringSplitOptions.RemoveEmptyEntries);
        List<string> found = [];
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies().Where(assembly => !AssemblyCatalog.IsOurs(assembly)).OrderBy(AssemblyRanks.Of))
        {
            if (found.Count >= Limits.SuggestedMethods || call.IsCancelled) break;
            if (AssemblyMetadata.Of(assembly)?.Reader is not { } reader) continue;

            // What ends in the last word is likelier to be meant than what only has it somewhere.
            found.AddRange(In(reader, words).OrderBy(method => words is [.., var last] && method.Key[(method.Key.LastIndexOf('.') + 1)..].StartsWith(last, StringComparison.OrdinalIgnoreCase) ? 0 : 1)
                .SelectMany(method => method.Count() == 1 ? [method.Key] : method.Select(one => $"{method.Key}({string.Join(", ", ParameterNames.Of(reader, one))})").Distinct().Prepend(method.Key))
                .Take(Limits.SuggestedMethods - found.Count));
        }

        return found;
    }

    private static IEnumerable<IGrouping<string, MethodDefinition>> In(MetadataReader reader, string[] words) =>
        from type in reader.TypeDefinitions.Select(reader.GetTypeDefinition)
        let owner = MethodPattern.NameOf(reader, type)
        where owner is not null
        let missing = Array.FindAll(words, word => !owner.Contains(word, StringComparison.OrdinalIgnoreCase))
        from method in type.GetMethods().Select(reader.GetMethodDefinition)
        where method.RelativeVirtualAddress != 0
        let name = reader.GetString(method.Name)
        where name is not (['<', ..] or ".cctor") && Array.TrueForAll(missing, word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
        group method by $"{owner}.{(name == ".ctor" ? name : name[(name.LastIndexOf('.') + 1)..])}";
}
