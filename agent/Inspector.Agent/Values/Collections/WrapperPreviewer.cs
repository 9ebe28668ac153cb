using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>Collections that only pass on another one's entries.</summary>
internal static class WrapperPreviewer
{
    [ThreadStatic]
    private static int _depth;

    public static Func<Value, View>? For(Type type)
    {
        if (type.Name == "<>z__ReadOnlySingleElementList`1" && type.HasFields("_item")) return static list => List(new IndexedEntries(1, _ => new Entry(list["_item"])));
        return InnerField(type) is { } field ? wrapper => Unwrap(wrapper[field]) : null;
    }

    private static string? InnerField(Type type)
    {
        var field = (type.NameIn("System.Collections.ObjectModel") ?? type.NameIn(Concurrent)) switch
        {
            "Collection`1" => "items",
            "ReadOnlyCollection`1" => "list",
            "ReadOnlyDictionary`2" => "m_dictionary",
            "ReadOnlySet`1" => "_set",
            "BlockingCollection`1" => "_collection",
            _ => type.Name is "<>z__ReadOnlyArray`1" or "<>z__ReadOnlyList`1" ? "_items" : null,
        };
        return field is not null && type.HasFields(field) ? field : null;
    }

    // An app's own collection could only be listed by its enumerator, so it is offered as an object instead.
    private static View Unwrap(Value inner)
    {
        try
        {
            return ++_depth <= Limits.CollectionWrappers && Views.Of(inner) is { Entries: not null } view
                ? new View(view.Kind) { Text = view.Text, Entries = view.Entries, Note = view.Note }
                : new View(ValueKind.Object) { Facts = [Row.Fact("Inner", inner)] };
        }
        finally
        {
            _depth--;
        }
    }
}
