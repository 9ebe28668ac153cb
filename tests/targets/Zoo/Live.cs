using System.Runtime.CompilerServices;
using Inspector;

namespace Zoo;

public sealed record Line(string Sku, int Quantity);

public sealed class Order(int id)
{
    public int Id { get; } = id;

    public List<Line> Lines { get; } = [new("tea", 2), new("cup", 1), new("pot", 4)];

    public int Total => Lines.Sum(line => line.Quantity);
}

/// <summary>What the commands change.</summary>
public static class Live
{
    public static int Counter;
    public static Order Order = new(7);
    public static List<int> Numbers = [.. Enumerable.Range(0, 1000)];
    public static Order? Guest;

    private static WeakReference? _guest;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void MakeGuest(string name)
    {
        _guest = new WeakReference(Guest = new Order(99));
        Inspect.Expose(name, Guest);
    }

    public static bool IsCollected()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return _guest?.IsAlive == false;
    }
}
