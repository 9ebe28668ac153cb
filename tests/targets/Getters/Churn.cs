using Inspector;

namespace Getters;

/// <summary>Keeps the GC compacting, and a lock in use, under getters that write into objects of their own.</summary>
public sealed class Churn
{
    private static readonly Churn Instance = new();

    private readonly int[] _pair = [0, 0];
    private int[] _kept = new int[64];

    public string Built => string.Join(",", Enumerable.Range(0, 300).GroupBy(n => n % 7).ToDictionary(group => $"k{group.Key}", group => group.Sum()).Values);

    public int Balance
    {
        get
        {
            lock (_pair) return _pair[0] + _pair[1];
        }
    }

    public int Writes
    {
        get
        {
            var own = new int[64];
            for (var i = 0; i < 2000; i++) Interlocked.Increment(ref (new int[64])[i % 64]);
            own.AsSpan().Fill(1);
            own.AsSpan().CopyTo(_kept);
            return 1;
        }
    }

    public int Kept => _kept.Sum();

    public static string Start()
    {
        Inspect.Expose("churn", Instance);
        new Thread(Instance.Run) { IsBackground = true }.Start();
        return "ok";
    }

    private void Run()
    {
        while (true)
        {
            for (var i = 0; i < 2000; i++)
            {
                _kept = [.. _kept];
                lock (_pair) (_pair[0], _pair[1]) = (_pair[0] + 1, _pair[1] - 1);
                Thread.SpinWait(50);
            }

            GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
    }
}
