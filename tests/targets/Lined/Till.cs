namespace Lined;

internal sealed class Till(string name)
{
    private readonly int _fee = 1;

    public string Name => name;

    public int Sum(int count)
    {
        var total = 0;
        for (var i = 1; i <= count; i++)
        {
            // @comment
            total += i; // @loop
        }

        var label = $"{name}:{total}"; // @label
        return total + (label.Length > 99 ? label.Length : _fee); // @sum
    }

    public static int Brief(int count)
    {
        var twice = count * 2;
        return twice + 1; // @brief
    }

    public async Task<int> PayAsync(int amount)
    {
        var kept = amount + _fee;
        var spent = amount * 3;
        kept += spent * spent;
        await Task.Yield();
        var fresh = kept + 1;
        return kept + (fresh * kept) + fresh; // @async
    }

    public static IEnumerable<int> Steps(int count)
    {
        for (var step = 0; step < count; step++)
        {
            yield return step; // @iterator
        }

        for (var back = 1; back > 0; back--)
        {
            yield return back; // @again
        }
    }

    public int Captures(int seed)
    {
        var offset = seed + 10;
        seed++;
        Func<int, int> add = extra =>
        {
            return extra + offset + seed + _fee; // @lambda
        };
        return add(5); // @captures
    }

    public static int Scaled(int factor)
    {
        return Enumerable.Range(7, 1).Sum(item => item * factor) // @both
            + 0; // @continued
    }

    public static int Guarded(int divisor)
    {
        try
        {
            return Divide(6, divisor - 2, out _);
        }
        catch (DivideByZeroException error) when (divisor > 0)
        {
            return error.Message.Length > 0 ? -1 : error.HResult; // @catch
        }
    }

    public static int Divide(int whole, int parts, out int rest) => Math.DivRem(whole, parts, out rest);

    public static int Nested(int start)
    {
        var bonus = start + 1;
        return Add(4); // @outer

        int Add(int more)
        {
            return more + bonus + start; // @local
        }
    }

    public static string Pick<T, TOther>(T first, TOther second)
    {
        var copy = first;
        Span<int> pair = [1, 2];
        return $"{copy}{copy}{second}{pair[0] + pair[1]}"; // @generic
    }

    public static int Grade(int score) => 100 + score switch
    {
        < 2 => 0,
        _ => score * 2, // @arm
    };
}
