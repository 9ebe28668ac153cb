using System.Runtime.CompilerServices;

namespace Probed;

public enum Stage
{
    Placed,
    Paid,
}

public sealed class Order(int id, decimal total)
{
    public int Id { get; } = id;

    public decimal Total { get; set; } = total;

    public Stage Stage { get; set; }

    public string? Note { get; set; }

    public Order? Parent { get; set; }

    public int Looks { get; private set; }

    public decimal WithTax => Total * 1.2m;

    public bool Look() => ++Looks > 0;
}

public record struct Wide(long A, long B, long C, long D, string Text)
{
    public long Grow(int by) => A += by;
}

public ref struct Cursor(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> _rest = text;

    public char Take()
    {
        var first = _rest[0];
        _rest = _rest[1..];
        return first;
    }
}

public sealed class Repo<T>(T item)
{
    public T Get(int index) => index == 0 ? item : default!;

    public (T, TOther) Pair<TOther>(TOther other) => (item, other);
}

public interface IPriced
{
    decimal Price();
}

/// <summary>One method of each shape that a probe must leave as it is. A test finds a line by the comment at its end.</summary>
public static class Shapes
{
    private static readonly int[] Cells = [5, 6];

    public static TaskCompletionSource<int> Gate { get; } = new();

    public static string Place(Order order, int count) => $"{order.Id}x{count}";

    public static string Over(int number) => $"int {number}";

    public static string Over(string text) => $"string {text}";

    public static bool Swap(ref int first, out string second, in Wide third)
    {
        second = $"{first++} {third.Text}";
        return true;
    }

    public static Wide Widen(Wide wide) => wide with { D = 4 };

    public static ref int Cell(int index) => ref Cells[index];

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text, Span<int> numbers) => text[numbers.Length..];

    public static unsafe int Point(int* at, int? other) => *at + (other ?? 0);

    public static int Beyond(ref long end, ReadOnlySpan<byte> gone) => gone.Length;

    public static IEnumerable<int> Count(int upTo)
    {
        for (var i = 0; i < upTo; i++) yield return i;
    }

    public static string Clauses(int kind)
    {
        Span<char> trail = stackalloc char[3];
        trail.Fill('-');
        try
        {
            try
            {
                switch (kind)
                {
                    case 0: return "zero";
                    case 1: throw new FormatException("inner");
                    case 2: throw new TimeoutException("escapes");
                    default: break;
                }
            }
            finally
            {
                trail[0] = 'f';
            }
        }
        catch (FormatException) when (trail[0] == '-')
        {
            trail[1] = 'c';
        }

        return trail.ToString();
    }

    public static async Task<int> AnswerAsync(int add) => await Gate.Task + add;

    public static async ValueTask<string> FailAsync()
    {
        await Gate.Task;
        throw new TimeoutException("late");
    }

    public static ValueTask<int> ReadyAsync() => new(7);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Sum(Order order, int times)
    {
        var sum = 0;
        for (var turn = 0; turn < times; turn++)
        {
            // A line without code.
            sum += order.Id * turn; // sum
        }

        return sum;
    }

    public static async Task<string> GreetAsync(string name)
    {
        var greeting = "hello " + name;
        await Task.Yield();
        var shout = greeting.ToUpperInvariant();
        Func<int, string> repeat = times =>
        {
            var piece = shout + name.Length;
            return string.Concat(Enumerable.Repeat(piece, times)) + piece.Length; // lambda
        };
        return repeat(1) + greeting; // async
    }
}
