namespace Leaks;

/// <summary>Its parts agree with its id, unless a reference to it is stale.</summary>
public sealed class Mover(int id)
{
    public int Id { get; } = id;

    public string Name { get; } = $"mover {id}";

    public int[] Parts { get; } = [id, id];

    public bool IsWhole => Name == $"mover {Id}" && Parts is [var first, var second] && first == Id && second == Id;
}

/// <summary>Replaces objects and collects without end, so that everything moves and much is garbage.</summary>
public static class Churn
{
    public const int Kept = 20_000;

    private static readonly Mover[] Movers = [.. Enumerable.Range(0, Kept).Select(id => new Mover(id))];

    public static bool IsWhole => Array.TrueForAll(Movers, mover => mover.IsWhole);

    public static void Start(bool inBackground)
    {
        Loop(round =>
        {
            Movers[round * 7919L % Kept] = new Mover(round);
            if (round % 500 == 0) GC.KeepAlive(round % 1000 == 0 ? new byte[90_000] : GC.AllocateUninitializedArray<byte>(3000));
        });
        Loop(round =>
        {
            GC.Collect(round % 3, GCCollectionMode.Forced, blocking: !inBackground, compacting: !inBackground);
            Thread.Sleep(1);
        });
    }

    private static void Loop(Action<int> step) => new Thread(() =>
    {
        for (var round = 0; ; round = (round + 1) & int.MaxValue) step(round);
    })
    { IsBackground = true }.Start();
}
