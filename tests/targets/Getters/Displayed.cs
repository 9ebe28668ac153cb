using System.Collections;
using System.Diagnostics;
using Getters;

[assembly: DebuggerDisplay("named from afar: {Id}", Target = typeof(Plain))]
[assembly: DebuggerDisplay("{Major}·{Minor}", TargetTypeName = "System.Version, System.Runtime")]

namespace Getters;

public sealed class Displayed
{
    public Members Members = new();
    public Operators Operators = new();
    public Conditions Conditions = new();
    public Calls Calls = new();
    public Specifiers Specifiers = new();
    public Braces Braces = new();
    public Spoiled Spoiled = new();
    public OnlyRefused OnlyRefused = new();
    public Heir Heir = new();
    public Plain Plain = new();
    public Version Version = new(1, 2);
    public List<Setting> Settings = [new("colour", "red")];
    public Money Money = new(12.5m);
    public Counting Counting = new();
    public Failing Failing = new();
    public Endless[] Endless = [.. Enumerable.Range(0, 200).Select(_ => new Endless())];
    public Recursive Recursive = new();
    public Loop Loop = new();
    public Bag<string> Bag = new("a", "b");
    public Greedy Greedy = new();
    public Tireless[] Tireless = [new(), new(), new(), new()];
    public Shelf Shelf = new();
    public IEnumerable<int> Query = Enumerable.Range(0, 2000).Select(number => number < 1 ? Program.Trip("query") : number);
    public IQueryable<int> Queryable = new[] { 1 }.AsQueryable();

    public Displayed() => Loop.Next = Loop;
}

[DebuggerDisplay("{Name} {_size} {Point.X} {Shared} {Items[1]} {Map[\"k\"]} {this.Name.Length} {Maybe.HasValue} {Money} {Items} {Pair}")]
public class Members
{
    protected static int Shared = 7;

    private readonly Size _size = Size.Large;

    public virtual string Name => "tea";
    public Point Point => new(1, 2);
    public int[] Items => [5, 6];
    public Dictionary<string, bool> Map => new() { ["k"] = true };
    public int? Maybe => null;
    public Money Money => new(1);
    public (int, string) Pair => (1, "a");
}

public sealed class Heir : Members
{
    public override string Name => "heir";
}

[DebuggerDisplay("{1 + N * 2} {N / 2.0} {-N % 2} {N << 1 | 1} {!(N >= 3)} {\"n\" + N} {Price * N} {(byte)300} {Day - Day.Date} {Marks & Marks.Fragile} {Size == Size.Large} {'a' + 1}")]
public sealed class Operators
{
    public int N = 3;
    public decimal Price = 1.10m;
    public DateTime Day = new(2024, 1, 1, 6, 0, 0);
    public Marks Marks = Marks.Urgent | Marks.Fragile;
    public Size Size = Size.Large;
}

[DebuggerDisplay("{N > 2 ? \"many\" : \"few\",nq} {Next?.Next.N} {Next?.N ?? -1} {Items?[0]} {Next == null || Next.N > 0} {Next is not null && Next.N > 0}")]
public sealed class Conditions
{
    public int N = 3;
    public Conditions? Next;
    public int[]? Items;
}

[DebuggerDisplay("{Describe(),nq} {Add(1)} {Add(1, 2)} {Price.ToString(\"F1\"),nq} {Math.Max(2, 3L)} {string.Join(\"/\", 1, 2),nq} {Items.Count()} {Items.Last()} {nameof(Price)}")]
public sealed class Calls
{
    public decimal Price = 2;
    public IEnumerable<int> Items = [4, 5];

    private static long Add(long first, long second = 10) => first + second;

    private string Describe() => $"{Price} each";
}

[DebuggerDisplay("{Text} {Text,nq} {Text, nq} {N,h} {N,d} {Letter} {Nothing} {Text,ac,nq}")]
public sealed class Specifiers
{
    public string Text = "a\"b";
    public int N = 255;
    public char Letter = 'c';
    public string? Nothing;
}

[DebuggerDisplay("\\{ {N} \\} {{N}} {\"}\",nq}")]
public sealed class Braces
{
    public int N = 1;
}

[DebuggerDisplay("{N} {Missing} {N +} {Next.N} {N / 0} {Throws} {Counted} {N} {N")]
public sealed class Spoiled
{
    public int N = 1;
    public Spoiled? Next;

    public int Throws => throw new FormatException("bad");
    public int Counted => ++N;
}

[DebuggerDisplay("{Count()}")]
public sealed class OnlyRefused
{
    public int N;

    private int Count() => ++N;
}

public sealed class Plain
{
    public int Id = 4;
}

[DebuggerDisplay("{Value}", Name = "{Key,nq}", Type = "setting of {Key.Length}")]
public sealed record Setting(string Key, string Value);

public readonly struct Money(decimal amount)
{
    public override string ToString() => FormattableString.Invariant($"{amount:F2} EUR");
}

public sealed class Counting
{
    public int Calls;

    public override string ToString() => $"call {++Calls}";
}

public sealed class Failing
{
    public override string ToString() => throw new NotSupportedException("not now");
}

public sealed class Endless
{
    public override string ToString() => Enumerable.Repeat(1, int.MaxValue).All(one => one == 1) ? "all" : "";
}

[DebuggerDisplay("({Self})")]
public sealed class Recursive
{
    public Recursive Self => this;
}

[DebuggerTypeProxy(typeof(Bag<>.View))]
public sealed class Bag<T>(params T[] items) : IEnumerable<T>
{
    public IEnumerator<T> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class View(Bag<T> bag)
    {
        private int? _size;

        public int Size => _size ??= bag.Count();

        [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
        public T[] Items => [.. bag];
    }
}

[DebuggerTypeProxy(typeof(View))]
public sealed class Tireless
{
    private sealed class View(Tireless tireless)
    {
        public string Text = new Endless().ToString() + tireless;
    }
}

[DebuggerTypeProxy(typeof(View))]
public sealed class Greedy
{
    public int Views;

    private sealed class View(Greedy greedy)
    {
        public int Seen = ++greedy.Views;
    }
}

public sealed class Shelf
{
    public int Shown = 1;

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public int Secret = 2;

    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public Point Corner = new(3, 4);

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public int Computed => Shown + Secret;
}
