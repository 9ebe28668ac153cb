using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Probed;

public static class Scenes
{
    private static Task? _answer, _failure;
    private static Thread? _worker;

    public static Func<int, int> Doubling { get; } = number => 2 * number;

    public static int Twice(int number) => Doubling(number);

    /// <summary>Calls every shape, and answers with all their results.</summary>
    public static unsafe string All()
    {
        var (number, wide, cursor) = (1, new Wide(1, 2, 3, 0, "wide"), 0);
        var reader = new Cursor("abc");
        object?[] results =
        [
            Shapes.Place(new Order(7, 12.5m), 2), Shapes.Over(1), Shapes.Over("one"), Shapes.Swap(ref number, out var second, wide), number, second, Shapes.Widen(wide), wide.Grow(9), wide,
            Shapes.Cell(1), Shapes.Trim("spans", [1, 2]).ToString(), Shapes.Point(&cursor, 4), string.Join('+', Shapes.Count(3)), reader.Take(), reader.Take(),
            new Repo<string>("text").Get(0), new Repo<Order>(new Order(8, 1)).Get(0).Id, new Repo<int>(3).Pair("other"), new Repo<string>("text").Pair(2.5),
            Shapes.Clauses(0), Shapes.Clauses(1), Shapes.Clauses(3), Shapes.ReadyAsync().AsTask().Result,
        ];
        return string.Join('|', results);
    }

    /// <summary>Passes references into a block that is so large that freeing it has given it back to the system.</summary>
    public static unsafe int Dangle()
    {
        const int Bytes = 1 << 30;
        var block = (byte*)NativeMemory.Alloc(Bytes);
        NativeMemory.Free(block);
        return Shapes.Beyond(ref *(long*)(block + 4096), new ReadOnlySpan<byte>(block + 4096, 9));
    }

    public static string Trace()
    {
        try
        {
            return Shapes.Clauses(2);
        }
        catch (TimeoutException error)
        {
            return error.ToString().ReplaceLineEndings(" ");
        }
    }

    public static void Begin() => (_answer, _failure) = (Shapes.AnswerAsync(2), Shapes.FailAsync().AsTask());

    public static string End()
    {
        // Only the first to await the gate goes on inline.
        Shapes.Gate.SetResult(40);
        SpinWait.SpinUntil(() => _answer!.IsCompleted && _failure!.IsCompleted);
        return $"{_answer!.Status} {_failure!.Exception!.InnerException!.Message}";
    }

    /// <summary>Answers with how often a condition has changed an order.</summary>
    public static int Orders(int count)
    {
        var looks = 0;
        for (var id = 1; id <= count; id++)
        {
            var order = new Order(id, 50 * id) { Stage = (Stage)(id % 2), Note = id == 2 ? "gift" : null, Parent = id == 3 ? new Order(0, 0) : null };
            Shapes.Place(order, -id);
            looks += order.Looks;
        }

        return looks;
    }

    public static int Sum(int times) => Shapes.Sum(new Order(7, 1), times);

    public static string Greet() => Shapes.GreetAsync("ada").Result;

    public static void SumAside() => (_worker = new Thread(() => Sum(1)) { IsBackground = true }).Start();

    public static bool IsWorking() => _worker!.IsAlive;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static string Versions() => Version.Parse("1.2") + Path.GetExtension("a.b") + new List<Order> { new(1, 1) }.Count;
}
