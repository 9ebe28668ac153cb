using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dumped;

internal interface IParcel;

internal class Parcel(string label) : IParcel
{
    public string Label { get; } = label;

    public void OnChanged() => GC.KeepAlive(Label);
}

internal sealed class Crate() : Parcel("crate");

internal struct Slot
{
    public long Number;
    public (int Row, Parcel? Parcel) Place;
}

internal sealed class Shelf
{
    public Slot Top;
    public Slot[] Slots = new Slot[3];

    public event Action? Changed;

    public void Change() => Changed?.Invoke();
}

internal static class Depot<T>
{
    public static Parcel? Only;
}

/// <summary>Has no static constructor.</summary>
internal static class Eager
{
    public static int Number;
    public static string? Text;
}

internal static class Keep
{
    public static readonly Shelf Shelf = new();
    public static readonly ConditionalWeakTable<Shelf, Parcel> Tags = [];
    public static readonly List<int[]> Ballast = [];
    public static Parcel? Plain;
    public static ImmutableDictionary<int, Parcel>? Frozen;

    [ThreadStatic]
    private static Parcel? _perThread;

    /// <summary>On a thread that ends, so that no stack keeps anything by chance.</summary>
    public static void Fill()
    {
        var filler = new Thread(Store);
        filler.Start();
        filler.Join();

        var holder = new Thread(Hold) { Name = "holder", IsBackground = true };
        holder.Start();
        SpinWait.SpinUntil(() => holder.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
    }

    public static void Grow(int objects)
    {
        for (var i = 0; i < objects; i++) Ballast.Add(new int[2]);
    }

    private static void Store()
    {
        (Plain, Depot<string>.Only, Frozen) = (new Crate(), new("generic"), ImmutableDictionary<int, Parcel>.Empty.Add(1, new("frozen")));
        (Shelf.Top, Shelf.Slots[2]) = (new() { Number = 1, Place = (1, new("top")) }, new() { Number = 2, Place = (2, new("slot")) });
        Shelf.Changed += new Parcel("subscriber").OnChanged;
        (Eager.Number, Eager.Text) = (42, "eager");
        Tags.Add(Shelf, new("tag"));
        GCHandle.Alloc(new Parcel("handle"));
        GC.Collect();
        GC.KeepAlive(new Parcel("garbage"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SetPerThread() => _perThread = new("per thread");

    private static void Hold()
    {
        SetPerThread();
        var local = new Parcel("local");
        Thread.Sleep(Timeout.Infinite);
        GC.KeepAlive(local);
    }
}
