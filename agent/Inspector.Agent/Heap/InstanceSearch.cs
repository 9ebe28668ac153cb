using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Roots;
using Inspector.Agent.Values;

namespace Inspector.Agent.Heap;

/// <summary>Finding by type takes two walks: one learns which types have objects, and the other takes those of the chosen ones.</summary>
internal static unsafe class InstanceSearch
{
    /// <summary>An array of the type. Fails where there are too many.</summary>
    public static Outcome<Array> AllOf(Type wanted)
    {
        var survey = TypeSurvey.Take();
        if (survey.Failed) return Explain(survey.Failure);

        var names = new HeapTypes();
        var found = ObjectSearch.ByTypes([.. survey.Value.Types.Select(row => row.Type).OfType<Type>().Where(type => wanted.IsAssignableFrom(type) && !names.OwnerOf(type).IsOwn)], Limits.TriedObjects);
        if (found.Failed) return Explain(found.Failure);
        if (found.Value.Omitted > 0) return new Failure(ErrorCode.Limit, $"The heap has {Limits.TriedObjects + found.Value.Omitted:N0} of these, and Instances returns at most {Limits.TriedObjects:N0}.");

        var all = Array.CreateInstance(wanted, found.Value.Objects.Count);
        Array.Copy(found.Value.Objects.ToArray(), all, all.Length);
        return all;
    }

    /// <summary>The types that the query fits, those with the most objects first.</summary>
    public static Outcome<List<Type>> Choose(TypeQuery query, TypeSurvey survey, HeapTypes names)
    {
        var chosen = names.Choose(query, Array.ConvertAll(survey.Types, row => row.Type));
        return chosen.Failed ? chosen.Failure : chosen.Value.Select(index => survey.Types[index]).OrderByDescending(row => row.Record.Sum().Count).Select(row => row.Type!).ToList();
    }

    /// <summary>Makes a sentence of a walk's failure.</summary>
    public static Failure Explain(Failure failure) => new(failure.Code, $"The heap cannot be read, because {failure.Message}.");
}

/// <summary>What a search has taken. Its handle keeps them alive.</summary>
internal sealed record FoundGroup(List<object> Objects) : Group
{
    public override View View() => new(ValueKind.Group) { Text = Counted(Objects.Count, "instance", "instances"), Entries = new IndexedEntries(Objects.Count, index => new Entry(Value.Of(Objects[(int)index]))) };
}
