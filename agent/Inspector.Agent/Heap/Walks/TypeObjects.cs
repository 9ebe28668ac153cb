using System.Runtime.CompilerServices;

namespace Inspector.Agent.Heap.Walks;

/// <summary>
/// The runtime makes a Type object for each type that a survey names, and never collects it. Those are Inspector's own,
/// and would otherwise pass for the app's growth. They are frozen, so one is new if it lies past what the walk saw of that heap.
/// </summary>
internal static class TypeObjects
{
    // A list of a type of ours, so that a census leaves out this memory too.
    private static readonly List<TypeObject> Made = [];

    /// <summary>Notes those that this survey has made, and tells how many from earlier ones its walk has counted.</summary>
    public static int Account(IEnumerable<Type?> surveyed, List<Region> frozen)
    {
        if (frozen.Count == 0) return 0;
        HashSet<nint> fresh = [];
        lock (Made)
        {
            var counted = Made.Count(made => WasSeen(made.Address));
            foreach (var type in surveyed) Note(type);
            foreach (var made in Made) fresh.Remove(made.Address);
            foreach (var address in fresh) Made.Add(new(address));
            return counted;
        }

        bool WasSeen(nint address) => frozen.Exists(region => region.Start <= address && address < region.End);

        void Note(Type? type)
        {
            if (type is null || GC.GetGeneration(type) != int.MaxValue) return;
            if (Unsafe.As<Type, nint>(ref type) is var address && !WasSeen(address)) fresh.Add(address);
            Note(type.HasElementType ? type.GetElementType() : type.DeclaringType);
            foreach (var argument in type.GenericTypeArguments) Note(argument);
        }
    }

    private readonly record struct TypeObject(nint Address);
}
