using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>A short walk over references, by fields alone, nearest objects first.</summary>
internal static class Reach
{
    private const int Objects = 2_000;

    public static object? Find(Value start, string typeName)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Queue<Value> next = new([start]);
        while (seen.Count < Objects && next.TryDequeue(out var value))
        {
            if (value.Reference is not { } found || found is Node or string or System.Reflection.MemberInfo || !seen.Add(found)) continue;
            if (found.GetType().FullName == typeName) return found;
            foreach (var inner in found is object[] items ? items.Take(Objects).Select(Value.Of) : Views.Members(value, raw: true).Select(row => row.Value)) next.Enqueue(inner);
        }

        return null;
    }
}
