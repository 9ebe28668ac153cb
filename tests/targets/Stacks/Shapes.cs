using System.Collections;
using System.Diagnostics;

namespace Stacks;

public static class Shapes
{
    public static async Task RunAsync()
    {
        Plain(1, "", [], null, default);
        var number = 0;
        Modifiers(ref number, out _, 1m);
        await Overloaded(1);
        await Overloaded("");
        _ = Iterate(2).ToList();
        await foreach (var _ in Stream()) { }

        await Nested(3);
        var cache = new Cache<string, int>();
        cache.Get("", new List<Guid>());
        await new Cache<string, int>.Entry<long>().FillAsync(1, default);
        cache.Count += cache[""];
        cache[""] = (int)(cache + cache);
        cache.Changed += () => { };
        _ = cache.ToList();
        Local.Run();
        Marked();
        await MarkedAsync();
        Plumbing.Inner.Run();
        Unnumbered();
    }

    private static void Plain(int count, string name, byte[][] rows, DateTime? when, (int, string) pair) => Trace.Here("Stacks.Shapes.Plain(int, string, byte[][], DateTime?, (int, string))");

    private static void Modifiers(ref int a, out long b, in decimal c) => b = Trace.Here("Stacks.Shapes.Modifiers(ref int, out long, in decimal)");

    private static async Task Overloaded(int count)
    {
        Trace.Here("Stacks.Shapes.Overloaded(int)");
        await Task.Yield();
    }

    private static async Task Overloaded(string name)
    {
        await Task.Yield();
        Trace.Here("Stacks.Shapes.Overloaded(string)");
    }

    private static IEnumerable<int> Iterate(long count)
    {
        try
        {
            yield return Trace.Here("Stacks.Shapes.Iterate(long)");
        }
        finally
        {
            Trace.Here("Stacks.Shapes.Iterate(long)");
        }
    }

    private static async IAsyncEnumerable<int> Stream()
    {
        await Task.Yield();
        yield return Trace.Here("Stacks.Shapes.Stream()");
    }

    private static async Task Nested(int captured)
    {
        Func<string, int> lambda = text => captured + Trace.Here("lambda(string) in Stacks.Shapes.Nested");
        lambda("");
        Func<Task> later = async () =>
        {
            await Task.Yield();
            Trace.Here("lambda() in Stacks.Shapes.Nested");
        };
        await later();
        await WaitAsync(0.5);
        Captures(1);

        static async Task WaitAsync<T>(T seconds)
        {
            await Task.Yield();
            Trace.Here("WaitAsync<T>(T) in Stacks.Shapes.Nested");
        }
    }

    private static int Captures(int captured)
    {
        return Add('a');

        int Add(char letter) => captured + Trace.Here("Add(char) in Stacks.Shapes.Captures");
    }

    [StackTraceHidden]
    private static void Marked() => Trace.Here("Stacks.Shapes.Marked()", hidden: true);

    [DebuggerNonUserCode]
    private static async Task MarkedAsync()
    {
        await Task.Yield();
        Trace.Here("Stacks.Shapes.MarkedAsync()", hidden: true);
    }

    private static void Unnumbered()
    {
        GC.KeepAlive(null);
#line hidden
        Trace.Here("Stacks.Shapes.Unnumbered()", line: Line() - 2);
#line default
    }

    private static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
}

public sealed class Cache<TKey, TValue> : IEnumerable<TKey>
{
    static Cache() => Trace.Here("static Stacks.Cache<TKey, TValue>()");

    public Cache() => Trace.Here("new Stacks.Cache<TKey, TValue>()");

    public event Action Changed
    {
        add => Trace.Here("Stacks.Cache<TKey, TValue>.Changed.add");
        remove { }
    }

    public int Count
    {
        get => Trace.Here("Stacks.Cache<TKey, TValue>.Count.get");
        set => new Action(() => Trace.Here("lambda() in Stacks.Cache<TKey, TValue>.Count.set"))();
    }

    public int this[TKey key]
    {
        get => Trace.Here("Stacks.Cache<TKey, TValue>.this[TKey].get");
        set => Trace.Here("Stacks.Cache<TKey, TValue>.this[TKey].set");
    }

    public static Cache<TKey, TValue> operator +(Cache<TKey, TValue> a, Cache<TKey, TValue> b) =>
        Trace.Here("Stacks.Cache<TKey, TValue>.operator +(Cache<TKey, TValue>, Cache<TKey, TValue>)") == 0 ? a : b;

    public static explicit operator int(Cache<TKey, TValue> cache) => Trace.Here("Stacks.Cache<TKey, TValue>.explicit operator int(Cache<TKey, TValue>)");

    public void Get<T>(TKey key, List<T> others) => Trace.Here("Stacks.Cache<TKey, TValue>.Get<T>(TKey, List<T>)");

    IEnumerator<TKey> IEnumerable<TKey>.GetEnumerator()
    {
        Trace.Here("Stacks.Cache<TKey, TValue>.IEnumerable<TKey>.GetEnumerator()");
        yield break;
    }

    IEnumerator IEnumerable.GetEnumerator() => throw new NotSupportedException();

    public sealed class Entry<TStamp>
    {
        public async Task FillAsync(TStamp stamp, Dictionary<string, TValue>.Enumerator rest)
        {
            await Task.Yield();
            Trace.Here("Stacks.Cache<TKey, TValue>.Entry<TStamp>.FillAsync(TStamp, Dictionary<string, TValue>.Enumerator)");
        }
    }
}

[DebuggerNonUserCode]
internal static class Plumbing
{
    public static class Inner
    {
        public static void Run() => Trace.Here("Stacks.Plumbing.Inner.Run()", hidden: true);
    }
}

file static class Local
{
    public static void Run() => Trace.Here("Stacks.Local.Run()");
}
