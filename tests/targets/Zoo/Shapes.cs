using System.Reflection;
using Castle.DynamicProxy;

namespace Zoo;

public interface IGreeter
{
    string Greet();
}

public class Animal
{
    public string Kind = "animal";

    private readonly int _secret = 1;

    protected int Legs { get; } = 4;

    public virtual string? Nickname { get; set; } = "Rex";
}

public sealed class Dog : Animal
{
    private readonly int _secret = 2;

    public bool Good { get; } = true;
}

public sealed class Ring
{
    public Ring? Next;
}

public record struct Point(int X, int Y);

public sealed class Outer<T>
{
    public sealed class Inner<TInner>;
}

public class Forwarder : DispatchProxy
{
    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => Tripwires.Trip("proxy");
}

public static class Counted<T>
{
    public static List<string> Names = [typeof(T).Name];
}

// These differ from it only in their type parameters.
public static class Counted
{
    public static int Plain;
}

public static class Counted<TFirst, TSecond>
{
    public static int Pairs;
}

public static class Shapes
{
    public static Animal Dog = new Dog();
    public static Ring Ring = MakeRing();
    public static Point Point = new(3, 4);
    public static object Nested = new Outer<int>.Inner<string[]>();
    public static object Anonymous = new { Name = "x", Size = 2 };
    public static Func<int> Closure = Capture(3, "abc");
    public static Func<string, int> Method = int.Parse;
    public static Action Several = (Action)Console.WriteLine + Tripwires.Arm;
    public static IEnumerator<int> Iterator = Started(Count(10));
    public static IGreeter Dispatch = DispatchProxy.Create<IGreeter, Forwarder>();
    public static Animal Castle = new ProxyGenerator().CreateClassProxy<Animal>();

    private static Ring MakeRing()
    {
        var ring = new Ring();
        return ring.Next = ring;
    }

    private static Func<int> Capture(int times, string word) => () => times * word.Length;

    private static IEnumerable<int> Count(int from)
    {
        for (var next = from; ; next++) yield return next;
    }

    private static IEnumerator<int> Started(IEnumerable<int> numbers)
    {
        var enumerator = numbers.GetEnumerator();
        enumerator.MoveNext();
        return enumerator;
    }
}
