using Inspector.Agent.Runtime;

namespace Inspector.Agent.Heap.Walks;

/// <summary>Which objects to take: those of a type's definition or below it.</summary>
/// <param name="Sample">Any instantiation of the definition.</param>
/// <param name="Through">The offset of a reference that must not be null, and to whose target the flags belong. Negative for the object itself.</param>
/// <param name="Flags">The offset of 32 flags.</param>
/// <param name="Mask">Objects with any of these flags are passed over.</param>
internal sealed record HeapRule(Type Sample, int Through = -1, int Flags = 0, int Mask = 0);

/// <param name="Objects">Some may be garbage that has not been collected yet.</param>
/// <param name="Omitted">How many more matched.</param>
/// <param name="Visited">How many objects were looked at.</param>
/// <param name="Pause">For how long the app was stopped.</param>
internal sealed record HeapFind(List<object> Objects, long Omitted, long Visited, TimeSpan Pause);

/// <summary>Finds live references. A failure's message follows "because".</summary>
internal static unsafe class ObjectSearch
{
    public static Outcome<HeapFind> ByRules(IReadOnlyList<HeapRule> rules, int capacity) =>
        Run([.. rules.Select(rule => new Rule { Sample = rule.Sample.TypeHandle.Value, Through = rule.Through, Flags = rule.Flags, Mask = rule.Mask })], [], capacity);

    /// <summary>Objects of exactly these types.</summary>
    public static Outcome<HeapFind> ByTypes(IReadOnlyList<Type> types, int capacity)
    {
        var found = Run([], [.. types.Select(type => type.TypeHandle.Value).Order()], capacity);
        GC.KeepAlive(types);
        return found;
    }

    private static Outcome<HeapFind> Run(Rule[] rules, nint[] types, int capacity)
    {
        if (HeapWalk.Prepare() is { } problem) return problem;
        using var found = new Pages((long)capacity * sizeof(nint));
        var search = new Search { RuleCount = rules.Length, TypeCount = types.Length, Capacity = capacity, Found = (nint*)found.Start };
        try
        {
            Outcome<TimeSpan> pause;
            fixed (Rule* firstRule = rules)
            fixed (nint* firstType = types)
            {
                search.Rules = firstRule;
                search.Types = firstType;
                pause = HeapWalk.Run("inspector_search_heap", &search.Pass);
            }

            if (pause.Failed) return pause.Failure;
            List<object> objects = new(search.Count);
            for (var i = 0; i < search.Count; i++) objects.Add(NativeHandles.Target(search.Found[i])!);
            return new HeapFind(objects, search.Omitted, search.Pass.Visited, pause.Value);
        }
        finally
        {
            NativeHandles.Free(new ReadOnlySpan<nint>(search.Found, search.Count));
        }
    }
}
