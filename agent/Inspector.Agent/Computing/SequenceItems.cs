using System.Collections;
using Inspector.Agent.Hosting;
using Inspector.Agent.Values;

namespace Inspector.Agent.Computing;

/// <summary>The first items of a lazy sequence.</summary>
internal sealed record SequenceItems(object?[] Found, bool IsCut) : Node
{
    /// <summary>Runs the sequence's code.</summary>
    public static SequenceItems Take(IEnumerable sequence)
    {
        List<object?> items = [];
        foreach (var item in sequence)
        {
            if (items.Count == Limits.EnumeratedItems) return new([.. items], IsCut: true);
            items.Add(item);
        }

        return new([.. items], IsCut: false);
    }

    /// <summary>The items of a LINQ query, if the guard can take them without using it up; otherwise the value as it is.</summary>
    public static Value OfQuery(Value value, Lens lens)
    {
        if (value.Reference is not IEnumerable query || query.GetType().Assembly != typeof(Enumerable).Assembly) return value;

        // On the thread that made it, an iterator enumerates itself. On any other it makes a clone.
        SequenceItems? items = null;
        var take = ((Func<IEnumerable, SequenceItems>)Take).Method;
        AgentThread.Start("Inspector query", () => items = lens.Run(evaluation => evaluation.Call(take, null, query))?.Value as SequenceItems).Join();
        return items is null ? value : items;
    }

    public override View View() => new(ValueKind.List)
    {
        TypeName = "Results",
        Text = IsCut ? $"first {Found.Length}" : null,
        Entries = IndexedEntries.Of(Value.Of(Found)),
        Note = () => IsCut ? $"The sequence goes on. Only its first {Found.Length} items were taken." : null,
    };
}
