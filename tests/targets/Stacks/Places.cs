using System.Linq.Expressions;
using System.Reflection;

namespace Stacks;

/// <summary>Values whose code has a place. This file is embedded in the PDB.</summary>
public static class Places
{
    public static int Touched;
    public static Parcel Parcel = new("fragile");
    public static Parcel[][] Shelves = [[]];
    public static Type Named = typeof(IShipper);
    public static Type Disguised = new Disguise();
    public static Func<int, int> Doubled = number => number * 2;
    public static Func<Task> Shipping = ShipAsync;
    public static Func<int> Compiled = Expression.Lambda<Func<int>>(Expression.Constant(1)).Compile();
    public static IShipper Proxy = DispatchProxy.Create<IShipper, Forwarder>();
    public static List<int> Numbers = [1];

    // So that the fields are set by the time that Main touches one.
    static Places()
    {
    }

    private static async Task ShipAsync()
    { // shipping starts
        await Task.Yield();
    }
}

// The record Parcel is declared below this comment.
public sealed record Parcel(string Label);

public interface IShipper;

public class Forwarder : DispatchProxy
{
    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => Places.Touched++;
}

public sealed class Disguise() : TypeDelegator(typeof(int))
{
    public override Type? GetElementType() => Places.Touched++ < 0 ? this : null;
}
