using System.Collections.Concurrent;
using System.Text;

namespace Zoo;

/// <summary>Collections that grow, shrink and move without pause, once started.</summary>
public static class Busy
{
    public static List<Line> List = [];
    public static Dictionary<int, Line> Map = [];
    public static HashSet<string> Set = [];
    public static Queue<(int, Line)> Queue = [];
    public static LinkedList<int> Chain = [];
    public static SortedDictionary<int, int> Tree = [];
    public static ConcurrentDictionary<int, int> Shared = [];
    public static ConcurrentQueue<int> Pipe = [];
    public static StringBuilder Text = new();

    public static void Start() => new Thread(Churn) { IsBackground = true }.Start();

    private static void Churn()
    {
        var random = new Random(1);
        for (var round = 0; ; round++)
        {
            for (var n = random.Next(400); n > 0; n--) Add(random.Next(1000));
            for (var n = random.Next(400); n > 0 && List.Count > 0; n--) Remove(random.Next(1000));
            if (List.Count > 2000) Clear();
            if (round % 20 == 0) GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
    }

    private static void Add(int n)
    {
        var line = new Line("n" + n, n);
        List.Add(line);
        Map[n] = line;
        Set.Add(line.Sku);
        Queue.Enqueue((n, line));
        Chain.AddLast(n);
        Tree[n] = Shared[n] = n;
        Pipe.Enqueue(n);
        Text.Append(n);
    }

    private static void Remove(int n)
    {
        List.RemoveAt(List.Count - 1);
        Map.Remove(n);
        Set.Remove("n" + n);
        Queue.Dequeue();
        Chain.RemoveFirst();
        Tree.Remove(n);
        Shared.TryRemove(n, out _);
        Pipe.TryDequeue(out _);
        Text.Length--;
    }

    private static void Clear()
    {
        while (List.Count > 0) Remove(List[^1].Quantity);
        List.TrimExcess();
        Map.TrimExcess();
        Text.Clear();
    }
}
