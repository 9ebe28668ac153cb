using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Leaks;

public interface IParcel;

/// <summary>Each subclass is kept alive in one way, which its name tells.</summary>
public abstract class Parcel(int id) : IParcel
{
    public int Id { get; } = id;

    public byte[] Load { get; } = new byte[1000];

    public bool IsEven => Id % 2 == 0;

    public int Touches { get; private set; }

    public bool Touch() => ++Touches > 0;
}

public sealed class Listed(int id) : Parcel(id);

public sealed class Mapped(int id) : Parcel(id);

public sealed class Subscriber(int id) : Parcel(id)
{
    public void Hear(object? sender, EventArgs arguments) => Touch();
}

public sealed class PerThread(int id) : Parcel(id);

public sealed class Local(int id) : Parcel(id);

public sealed class Timed(int id) : Parcel(id);

public sealed class Attached(int id) : Parcel(id);

public sealed class Handled(int id) : Parcel(id);

public sealed class Generic(int id) : Parcel(id);

public sealed class InStruct(int id) : Parcel(id);

public sealed class Linked(int id, Linked? next) : Parcel(id)
{
    public Linked? Next { get; } = next;
}

/// <summary>Garbage, once "drop" has made some.</summary>
public sealed class Dropped(int id) : Parcel(id);

public sealed class Bus
{
    public event EventHandler? Changed;

    public void Raise() => Changed?.Invoke(this, EventArgs.Empty);
}

public static class Cache<T>
{
    internal static T? Last;
}

public static class Holders
{
    public static readonly List<Listed> List = [];
    public static readonly Dictionary<string, Mapped> Map = [];
    public static readonly Bus Bus = new();
    public static readonly ConditionalWeakTable<object, Attached> Notes = [];

    internal static (int Number, InStruct? Parcel) Pair;
    internal static Linked? Chain;
    internal static byte[] Large = new byte[100_000];
    internal static Guid[] Pinned = GC.AllocateArray<Guid>(10, pinned: true);

    [ThreadStatic]
    private static PerThread? _mine;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Fill()
    {
        for (var id = 0; id < 100; id++) List.Add(new Listed(id));
        for (var id = 0; id < 20; id++) Map[$"key {id}"] = new Mapped(id);
        for (var id = 0; id < 30; id++) Bus.Changed += new Subscriber(id).Hear;
        for (var id = 0; id < 50; id++) Chain = new Linked(id, Chain);
        Notes.Add(Bus, new Attached(1));
        GCHandle.Alloc(new Handled(1));
        (Cache<Generic>.Last, Pair) = (new Generic(1), (1, new InStruct(1)));
        Tick(new Timed(1));

        using var started = new ManualResetEventSlim();
        new Thread(() => Import(started)) { Name = "Importer", IsBackground = true }.Start();
        started.Wait();
    }

    // A timer that is its own state stays scheduled though nothing of the app's holds it.
    private static void Tick(Timed timed) => new Timer(_ => timed.Touch()).Change(TimeSpan.FromDays(1), TimeSpan.FromDays(1));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Import(ManualResetEventSlim started)
    {
        Remember();
        var local = new Local(7);
        started.Set();
        Thread.Sleep(Timeout.Infinite);
        GC.KeepAlive(local);
        GC.KeepAlive(_mine);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Remember() => _mine = new PerThread(1);
}
