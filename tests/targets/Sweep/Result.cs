using System.Reflection;
using Snapshots;

namespace Sweep;

internal sealed record Result(object? Value, Exception? Thrown, string? Refusal = null)
{
    private const int Depth = 8;

    /// <summary>Where the two differ, field by field; null if nowhere.</summary>
    public string? Difference(Result other) => Thrown is null && other.Thrown is null
        ? Difference(Value, other.Value, Depth)
        : Difference($"{Thrown?.GetType()} {Thrown?.Message}", $"{other.Thrown?.GetType()} {other.Thrown?.Message}", Depth);

    private static string? Difference(object? a, object? b, int depth)
    {
        if (ReferenceEquals(a, b) || depth == 0) return null;
        if (a is null || b is null || a.GetType() != b.GetType()) return $"{a?.GetType().Name ?? "null"} against {b?.GetType().Name ?? "null"}";
        if (a is string or Pointer or Uri || a.GetType().IsPrimitive || Snapshot.IsOpaque(a.GetType())) return a.Equals(b) ? null : $"{a} against {b}";
        if (a is Delegate call) return Difference(call.Method, ((Delegate)b).Method, depth) ?? Difference(call.Target, ((Delegate)b).Target, depth - 1);
        if (a is Array items)
        {
            return items.Length != ((Array)b).Length
                ? $"{items.Length} items against {((Array)b).Length}"
                : items.Cast<object?>().Zip(((Array)b).Cast<object?>(), (x, y) => Difference(x, y, depth - 1)).FirstOrDefault(found => found is not null);
        }

        return Snapshot.FieldsOf(a.GetType()).Select(field => Difference(field.GetValue(a), field.GetValue(b), depth - 1) is { } found ? $"{field.Name}: {found}" : null).FirstOrDefault(found => found is not null);
    }
}
