using Inspector.Agent.Heap.Walks;

namespace Inspector.Agent.Heap;

internal static unsafe class CensusWriter
{
    public static Census Write(TypeSurvey survey, TimeSpan? collection)
    {
        var names = new HeapTypes();
        var (own, frames) = (default(TypeRecord), default(TypeRecord));
        List<TypeTally> rows = new(survey.Types.Length);
        foreach (var (type, record) in survey.Types)
        {
            if (type is null) frames.Add(record);
            else if (names.OwnerOf(type).IsOwn) own.Add(record);
            else rows.Add(Row(type, type == type.GetType() ? Move(survey.OwnTypeObjects, record, ref own) : record));
        }

        if (frames.Sum().Count > 0) rows.Add(Row(null, frames));
        rows.Sort(static (a, b) => a.Bytes != b.Bytes ? b.Bytes.CompareTo(a.Bytes) : string.CompareOrdinal(a.Name, b.Name));
        return new Census
        {
            Types = rows,
            Own = own.Sum(),
            Collected = collection is not null,
            PauseMilliseconds = (survey.Pause + collection.GetValueOrDefault()).TotalMilliseconds,
            Notes = survey.HasGenerations ? null : ["This garbage collector does not tell the generations apart."],
        };

        TypeTally Row(Type? type, TypeRecord record)
        {
            var generations = new Tally[TypeRecord.Generations];
            for (var i = 0; i < generations.Length; i++) generations[i] = new Tally { Count = record.Count[i], Bytes = record.Bytes[i] };
            var sum = record.Sum();
            return new TypeTally
            {
                Name = names.NameOf(type),
                Assembly = names.AssemblyOf(type),
                Owner = names.OwnerOf(type).Owner,
                Count = sum.Count,
                Bytes = sum.Bytes,
                Generations = survey.HasGenerations ? generations : null,
            };
        }
    }

    // Type objects all have one size.
    private static TypeRecord Move(long count, TypeRecord from, ref TypeRecord to)
    {
        count = Math.Min(count, from.Count[TypeRecord.Frozen]);
        var bytes = count == 0 ? 0 : from.Bytes[TypeRecord.Frozen] / from.Count[TypeRecord.Frozen] * count;
        from.Count[TypeRecord.Frozen] -= count;
        from.Bytes[TypeRecord.Frozen] -= bytes;
        to.Count[TypeRecord.Frozen] += count;
        to.Bytes[TypeRecord.Frozen] += bytes;
        return from;
    }
}
