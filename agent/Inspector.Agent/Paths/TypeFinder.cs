using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Paths;

/// <summary>A loaded type, and how many of the given names spell it.</summary>
internal sealed record TypeMatch(TypeEntry Entry, Type Type, int Names, bool IsFullName)
{
    public Row ToRow(AssemblyCatalog catalog) => Row.Root(
        TypeNames.Short(Type),
        Type.IsConstructedGenericType ? TypeNames.Qualified(Type) : catalog.PathOf(Entry),
        new StaticsNode(Entry, Type.IsConstructedGenericType ? Type : null));
}

/// <summary>Finds types by their full name or its last parts, among the assemblies that the app has loaded.</summary>
internal sealed class TypeFinder(AssemblyCatalog catalog)
{
    private const int ListedRivals = 5;

    /// <summary>The type that the longest run of these names spells.</summary>
    public Outcome<TypeMatch> FindLongest(IReadOnlyList<NameStep> names, AssemblyIndex? only = null)
    {
        var simpleNames = names.Select(name => name.Name).ToArray();
        List<Candidate> candidates = [];
        var rank = AssemblyRank.Entry;
        foreach (var assembly in only is null ? catalog.Loaded() : [only])
        {
            // The app's own types win, so there is seldom a need to read the framework's.
            if (assembly.Rank != rank && candidates.Exists(candidate => candidate.IsFullName && candidate.Names > 1 && candidate.Entry.HasStatics)) break;
            rank = assembly.Rank;
            foreach (var entry in assembly.TypesNamed(simpleNames))
            {
                if (Match(entry, names) is { } candidate) candidates.Add(candidate);
            }
        }

        if (candidates.Count == 0) return Missing(names);
        candidates.Sort(static (a, b) => b.Merit - a.Merit);
        var best = candidates[0];
        if (candidates.FindAll(candidate => candidate.Merit == best.Merit) is { Count: > 1 } rivals)
        {
            var paths = rivals.Take(ListedRivals).Select(rival => AssemblyCatalog.PathOf(rival.Entry, rivals.Count(other => other.Entry.FullName == rival.Entry.FullName) > 1));
            return new Failure(ErrorCode.NotFound, $"'{string.Join('.', names.Take(best.Names))}' fits {rivals.Count} types. Name one of them: {string.Join(", ", paths)}.");
        }

        var type = Close(best.Entry, [.. names.Take(best.Names).SelectMany(name => name.TypeArguments)]);
        return type.Failed ? type.Failure : new TypeMatch(best.Entry, type.Value, best.Names, best.IsFullName);
    }

    private static Candidate? Match(TypeEntry entry, IReadOnlyList<NameStep> names)
    {
        var parts = entry.FullName.Split('.');
        for (var count = Math.Min(names.Count, parts.Length); count > 0; count--)
        {
            int fitting = 0, arguments = 0;
            for (; fitting < count && names[fitting].Name == parts[parts.Length - count + fitting]; fitting++) arguments += names[fitting].TypeArguments.Count;
            if (fitting == count && (arguments == 0 || arguments == entry.Arity)) return new Candidate(entry, count, count == parts.Length, arguments == entry.Arity);
        }

        return null;
    }

    private Failure Missing(IReadOnlyList<NameStep> names)
    {
        var known = catalog.Loaded().Where(assembly => assembly.Rank <= AssemblyRank.Library).SelectMany(assembly => assembly.WithStatics).Select(entry => entry.FullName).ToList();
        var nearest = Enumerable.Range(1, names.Count).Reverse()
            .Select(count => Suggestions.Nearest(string.Join('.', names.Take(count)), known.Concat(ExposedRoots.Rows().Select(row => row.Name))))
            .FirstOrDefault(name => name is not null);
        return new Failure(
            ErrorCode.NotFound,
            $"No exposed object, namespace or loaded type starts '{string.Join('.', names)}'. {(nearest is null ? "List or search the roots to see what there is." : $"Did you mean '{nearest}'?")}");
    }

    private Outcome<Type> Close(TypeEntry entry, List<TypeSyntax> arguments)
    {
        var type = entry.Load();
        if (type.Failed || arguments.TrueForAll(argument => argument == TypeSyntax.Omitted)) return type;
        return Construct(type.Value, arguments);
    }

    private Outcome<Type> Construct(Type definition, IReadOnlyList<TypeSyntax> arguments)
    {
        List<Type> found = [];
        foreach (var argument in arguments)
        {
            var type = Find(argument);
            if (type.Failed) return type;
            found.Add(type.Value);
        }

        try
        {
            return definition.MakeGenericType([.. found]);
        }
        catch (Exception error) when (error is ArgumentException or TypeLoadException)
        {
            return new Failure(ErrorCode.BadRequest, $"{TypeNames.Short(definition)} cannot take <{string.Join(", ", arguments)}>.");
        }
    }

    private Outcome<Type> Find(TypeSyntax syntax)
    {
        var found = FindBare(syntax);
        if (found.Failed) return found;

        var type = found.Value;
        if (syntax.Suffix.Length > 0 && (type == typeof(void) || type.IsByRefLike)) return new Failure(ErrorCode.BadRequest, $"There is no type {syntax}.");
        foreach (var suffix in syntax.Suffix)
        {
            if (suffix == '[') type = type.MakeArrayType();
            else if (suffix == '?' && type.IsValueType && Nullable.GetUnderlyingType(type) is null) type = typeof(Nullable<>).MakeGenericType(type);
        }

        return type;
    }

    private Outcome<Type> FindBare(TypeSyntax syntax)
    {
        if (syntax.Names.Count == 0)
        {
            return syntax.TupleElements.Count is > 1 and < 8 && typeof(ValueTuple).Assembly.GetType($"System.ValueTuple`{syntax.TupleElements.Count}") is { } tuple
                ? Construct(tuple, syntax.TupleElements)
                : new Failure(ErrorCode.BadRequest, $"A tuple in a path has 2 to 7 elements, unlike {syntax}.");
        }

        if (syntax.Names is [var only] && TypeNames.FromKeyword(only.ToString()) is { } keyword) return keyword;
        var match = FindLongest(syntax.Names);
        return !match.Failed && match.Value.Names == syntax.Names.Count
            ? match.Value.Type
            : match.Failure ?? new Failure(ErrorCode.NotFound, $"No loaded type is called '{syntax}'.");
    }

    private sealed record Candidate(TypeEntry Entry, int Names, bool IsFullName, bool ArityFits)
    {
        /// <summary>More names first. Then, among equals: the right arity, a full name, the app's own code, and having statics.</summary>
        public int Merit => (Names << 6) | (ArityFits ? 32 : 0) | (IsFullName ? 16 : 0) | (IsFullName && Entry.HasStatics ? 8 : 0)
            | ((AssemblyRank.Framework - Entry.Assembly.Rank) << 1) | (Entry.HasStatics ? 1 : 0);
    }
}
