using System.Diagnostics;
using System.Globalization;

namespace Crowd;

public enum Stage
{
    Placed,
    Paid,
}

public sealed record Item(string Sku, decimal Price, int Quantity);

/// <summary>Twenty getters as apps write them. None only returns a field, so each needs its copy.</summary>
public sealed class Order
{
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly (int Id, string Name, Stage Stage, DateTime Placed, string? Note, List<Item> Items, Dictionary<string, int> Stock) _data =
        (7, "tester", Stage.Paid, new DateTime(2024, 2, 29), null, [new("tea", 2.5m, 4), new("cup", 9.5m, 1), new("tin", 3m, 2)], new() { ["tea"] = 5 });

    public int NextId => _data.Id + 1;
    public bool IsPaid => _data.Stage == Stage.Paid;
    public bool IsEmpty => _data.Items.Count == 0;
    public int LineCount => _data.Items.Count;
    public bool HasNote => !string.IsNullOrEmpty(_data.Note);
    public string Note => _data.Note ?? "none";
    public string Shout => _data.Name.ToUpperInvariant();
    public char Initial => _data.Name[0];
    public string Greeting => "Dear " + _data.Name;
    public string StageName => _data.Stage.ToString();
    public DateTime Due => _data.Placed.AddDays(30);
    public bool IsOverdue => DateTime.UtcNow > Due;
    public string Day => _data.Placed.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    public int TeaInStock => _data.Stock.TryGetValue("tea", out var count) ? count : 0;
    public string FirstSku => _data.Items[0].Sku;
    public int Pieces => _data.Items.Sum(item => item.Quantity);
    public bool HasBulk => _data.Items.Any(item => item.Quantity > 3);
    public decimal Total => _data.Items.Sum(item => item.Price * item.Quantity);
    public decimal Tax => Math.Round(_data.Items[0].Price * 0.19m, 2);
    public string Summary => string.Create(CultureInfo.InvariantCulture, $"#{_data.Id} for {_data.Name}: {LineCount} lines, {Total:F2}");
}

public sealed record StoredOrder(
    int NextId, bool IsPaid, bool IsEmpty, int LineCount, bool HasNote, string Note, string Shout, char Initial, string Greeting, string StageName, DateTime Due, bool IsOverdue, string Day,
    int TeaInStock, string FirstSku, int Pieces, bool HasBulk, decimal Total, decimal Tax, string Summary);

public static class Orders
{
    public static readonly Order Computed = new();

    public static readonly StoredOrder Stored = new(
        8, true, false, 3, false, "none", "TESTER", 't', "Dear tester", "Paid", new DateTime(2024, 3, 30), true, "2024-02-29", 5, "tea", 7, true, 25.5m, 0.48m, "#7 for tester: 3 lines, 25.50");
}
