using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace Getters;

public sealed class Collections
{
    private readonly List<Line> _lines = [new("tea", 2.5m, 4), new("cup", 9m, 1), new("tea", 3m, 2)];
    private readonly int[] _numbers = [.. Enumerable.Range(1, 100)];
    private readonly Dictionary<string, int> _stock = new() { ["tea"] = 1, ["Cup"] = 2 };
    private readonly ConcurrentDictionary<int, string> _concurrent = new() { [1] = "one" };
    private readonly ConcurrentQueue<int> _queue = new([1, 2]);
    private readonly ImmutableList<int> _immutable = [1, 2, 3];
    private readonly ImmutableDictionary<string, int> _immutableMap = ImmutableDictionary<string, int>.Empty.Add("a", 1);
    private readonly FrozenSet<string> _frozen = new[] { "a", "bb" }.ToFrozenSet();
    private readonly SortedList<int, string> _sorted = new() { [2] = "b", [1] = "a" };
    private readonly Dictionary<Point, Size> _byPoint = new() { [new(1, 2)] = Size.Large };
    private readonly Hashtable _table = new() { ["a"] = 1 };
    private readonly List<Dictionary<string, int>> _compared;

    public Collections() => _compared =
    [
        .. new[] { StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase, StringComparer.InvariantCulture, StringComparer.InvariantCultureIgnoreCase, StringComparer.CurrentCulture, StringComparer.CurrentCultureIgnoreCase }
            .Select(comparer => new Dictionary<string, int>(_stock, comparer) { ["é"] = 3 }),
    ];

    public decimal Sum => _lines.Sum(line => line.Price * line.Quantity);
    public string Aggregates => $"{_numbers.Sum()} {_numbers.Max()} {_numbers.Average()} {_numbers.Contains(50)} {_lines.Min(line => line.Price)} {_lines.MaxBy(line => line.Quantity)!.Sku} {_numbers.SequenceEqual(_numbers.ToList())}";
    public string[] Query => [.. from line in _lines where line.Quantity > 0 orderby line.Sku descending, line.Price group line by line.Sku into same select $"{same.Key}:{same.Count()}"];
    public List<int> Chain => [.. _numbers.Where(n => n % 9 == 0).Skip(1).Take(5).Concat([1]).Distinct().Zip(_numbers, (a, b) => a + b).SelectMany(n => new[] { n, -n }).OrderBy(n => n)];
    public int Closure => _numbers.Count(n => _lines.Any(line => line.Quantity == n));
    public int Iterator => Evens().Take(4).Sum();
    public string Lookups => string.Join(' ', _compared.Select(map => $"{map["tea"]}{map.ContainsKey("cup")}{map.GetValueOrDefault("É")}"));
    public string Keys => string.Join(',', _stock.Keys) + _stock.Values.Sum() + string.Join(',', _sorted.Values) + _table.Keys.Count + new ReadOnlyDictionary<string, int>(_stock).Keys.Count;
    public Size StructKey => _byPoint[new(1, 2)];
    public string Concurrent => $"{_concurrent[1]} {_concurrent.Count} {_concurrent.IsEmpty} {_concurrent.Keys.Count} {_concurrent.Any(pair => pair.Key == 1)} {_queue.Count} {_queue.IsEmpty}";
    public string Immutable => $"{_immutable.Add(4).Sum()} {_immutable[1]} {_immutableMap.SetItem("b", 2).Values.Sum()} {ImmutableArray.Create(1, 2).Add(3).Length} {_frozen.Contains("bb")}";
    public int Interfaces => ((IList<int>)_numbers)[3] + ((IReadOnlyCollection<object>)_lines).Count + ((IEnumerable<object>)_lines.ToArray()).Count() + ((IEnumerable)_numbers).Cast<int>().First() + (int)_table["a"]!;
    public int Large => Enumerable.Range(0, 5000).ToDictionary(n => "k" + n, n => new Point(n, n)).Count;

    public string Own
    {
        get
        {
            List<string> list = ["b", "c"];
            list.InsertRange(0, ["z", "a"]);
            list.Sort();
            list.RemoveAt(0);
            var set = new SortedSet<int>(new HashSet<int> { 3, 1, 3 });
            var (stack, queue, array) = (new Stack<int>(set), new PriorityQueue<string, int>([("x", 2), ("y", 1)]), (int[])_numbers.Clone());
            Array.Reverse(array);
            Array.Clear(array, 1, 2);
            Array.Resize(ref array, 3);
            Buffer.BlockCopy(_numbers, 0, array, 4, 4);
            return string.Concat(list) + stack.Pop() + queue.Dequeue() + string.Join(',', array) + new ArrayList(list).ToArray(typeof(string)).GetValue(0);
        }
    }

    public int Pooled
    {
        get
        {
            var rented = ArrayPool<int>.Shared.Rent(8);
            rented[0] = 7;
            var first = rented[0];
            ArrayPool<int>.Shared.Return(rented, clearArray: true);
            return first;
        }
    }

    private IEnumerable<int> Evens()
    {
        foreach (var number in _numbers)
        {
            if (number % 2 == 0) yield return number;
        }
    }
}
