using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Inspector.Testing;

public static class Wait
{
    /// <summary>Long enough for a busy machine. It only turns a hang into a failure; no test measures against it.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var clock = Stopwatch.StartNew(); !await condition().WaitAsync(Patience); await Task.Delay(10))
        {
            if (clock.Elapsed > Patience) throw new TimeoutException("This never came true: " + what);
        }
    }

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") => Until(() => Task.FromResult(condition()), what);
}
