using System.Collections;

namespace Zoo;

/// <summary>Every way in which looking at an object could run its code.</summary>
public sealed class Nosy : IEnumerable<int>, IFormattable
{
    public int Plain = 1;

    public string Computed => Tripwires.Trip("getter");

    public string Throws => throw new InvalidOperationException("no value");

    public int Stuck => Task.Delay(Timeout.Infinite).Wait(Timeout.Infinite) ? 1 : 0;

    public string this[int index] => Tripwires.Trip("indexer");

    public override string ToString() => Tripwires.Trip("ToString");

    public string ToString(string? format, IFormatProvider? formatProvider) => Tripwires.Trip("format");

    public override bool Equals(object? obj) => Tripwires.Trip("Equals").Length == 0;

    public override int GetHashCode() => Tripwires.Trip("GetHashCode").Length;

    public IEnumerator<int> GetEnumerator() => Enumerable.Repeat(Tripwires.Trip("enumerator").Length, 1).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

public sealed class NosyComparer : IEqualityComparer<string>
{
    public bool Equals(string? x, string? y) => Tripwires.Trip("comparer").Length > 0 && x == y;

    public int GetHashCode(string obj) => Tripwires.Trip("comparer").Length;
}

public sealed class NosyException : Exception
{
    public override string Message => Tripwires.Trip("Message");

    public override string StackTrace => Tripwires.Trip("StackTrace");
}

public struct LateStruct
{
    public int Value;

    static LateStruct() => Tripwires.Trip("struct's static constructor");
}

/// <summary>Has instances although its statics have never been initialised.</summary>
public sealed class LateClass
{
    public static string Shared = Tripwires.Trip("field initialiser");

    public int Own = 1;
    public LateStruct Inside;
}

public static class Sleeper
{
    public static int Value;

    static Sleeper() => Value = Tripwires.Trip("Sleeper").Length;
}

public static class Broken
{
    public static int Value;

    static Broken() => Value = int.Parse("never", null);

    public static void TryToStart()
    {
        try
        {
            System.Runtime.CompilerServices.RuntimeHelpers.RunClassConstructor(typeof(Broken).TypeHandle);
        }
        catch (TypeInitializationException)
        {
            Tripwires.Trip("Broken");
        }
    }
}

public static class Traps
{
    public static Nosy Nosy = new();
    public static Dictionary<Nosy, Nosy> ByNosy = new() { [new()] = new() };
    public static Dictionary<string, int> Compared = new(new NosyComparer()) { ["key"] = 1 };
    public static IEnumerable<string> Query = Enumerable.Range(0, 3).Select(_ => Tripwires.Trip("query"));
    public static Exception Exception = new NosyException();
    public static LateClass Late = new();
    public static LateStruct[] LateOnes = new LateStruct[1];

    public static string Computed => Tripwires.Trip("static getter");
}
