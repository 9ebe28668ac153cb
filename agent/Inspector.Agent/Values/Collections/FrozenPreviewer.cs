using Inspector.Agent.Types;
using static Inspector.Agent.Values.Collections.Collection;

namespace Inspector.Agent.Values.Collections;

/// <summary>A frozen collection is one of dozens of internal classes, picked by its keys. All keep plain arrays.</summary>
internal static class FrozenPreviewer
{
    public static Func<Value, View>? For(Type type)
    {
        if (type.Namespace != "System.Collections.Frozen" || !AssemblyRanks.IsFramework(type)) return null;
        var family = TypeShape.Levels(type).FirstOrDefault(level => level.Name is "FrozenDictionary`2" or "FrozenSet`1");
        if (family is null) return null;

        var (isMap, isEmpty) = (family.Name == "FrozenDictionary`2", type.Name.StartsWith("Empty", StringComparison.Ordinal));
        var keys = isMap ? "_keys" : "_items";
        if (!isEmpty && !((type.HasFields(keys) || type.HasFields("_hashTable")) && (!isMap || type.HasFields("_values")))) return null;

        // The public type is the one that the author wrote; the internal one says only how its keys are hashed.
        var name = TypeNames.Short(family);
        return value =>
        {
            // Where the keys are ints, the hash codes are the keys.
            var found = value.Has(keys) ? value[keys] : value["_hashTable"].Property("HashCodes");
            return (isMap ? Map(IndexedEntries.Zip(found, value["_values"])) : List(IndexedEntries.Of(found))) with { TypeName = name };
        };
    }
}
