using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Getters;

public enum Size : byte
{
    Small,
    Large,
}

[Flags]
public enum Marks
{
    None = 0,
    Urgent = 1,
    Fragile = 2,
}

public sealed record Line(string Sku, decimal Price, int Quantity);

public readonly record struct Point(int X, int Y);

public struct Pair(int number, string text)
{
    public int Number = number;
    public string Text = text;

    public void Double() => Number *= 2;
}

// In this class and its siblings, each getter must give under the guard what it gives for real.
public sealed class Computing
{
    private readonly int _three = 3;
    private readonly decimal _price = 12.5m;
    private readonly DateTime _day = new(2024, 2, 29, 13, 5, 0, DateTimeKind.Utc);
    private readonly Line _line = new("tea", 2.5m, 4);
    private readonly int? _maybe = 5;
    private readonly int[,] _grid = { { 1, 2 }, { 3, 4 } };
    private Pair _pair = new(2, "two");

    public int Field => _three;
    public long Arithmetic => ((_three * 7L) - 1) / _three % 5 + (_three << 4) + checked((int)(uint)_three);
    public double Floats => Math.Round(Math.Sqrt(_three) / 0.0 > 1 ? MathF.Pow(_three, 1.5f) : 0, 2);
    public decimal Money => decimal.Round((_price * _three / 7) + (_price % 2), 2);
    public string Big => (BigInteger.Pow(_three, 80) / 7).ToString();
    public int Bits => BitOperations.PopCount((uint)_three) + BinaryPrimitives.ReverseEndianness(_three);
    public float Vectors => Vector3.Dot(new Vector3(_three, 1, 2), Vector3.One) + new Vector<int>(_three)[0];
    public int? Lifted => _maybe * 2 ?? -1;
    public Size Enum => _three > 2 ? Size.Large : Size.Small;
    public string EnumNames => $"{Marks.Urgent | Marks.Fragile} {Enum.ToString()} {System.Enum.GetName(Size.Small)} {string.Join('/', System.Enum.GetValues<Size>())} {System.Enum.Parse<Size>("Large")}";
    public bool Flag => (Marks.Urgent | (Marks)_three).HasFlag(Marks.Fragile);
    public DateTime Later => _day.AddYears(1).AddDays(_three).Date;
    public string Dates => _day.ToString("D", CultureInfo.GetCultureInfo("de-DE")) + $"{_day:O} {DateOnly.FromDateTime(_day)} {_day - _day.Date} {new DateTimeOffset(_day).ToUnixTimeSeconds()}";
    public bool Now => DateTime.Now > _day && DateTimeOffset.UtcNow.Year >= 2024 && DateTime.Today.Kind == DateTimeKind.Local;
    public DateTime Zoned => TimeZoneInfo.ConvertTimeFromUtc(_day, TimeZoneInfo.Local);
    public string Parsed => $"{int.Parse("42")} {double.Parse("1.5", CultureInfo.InvariantCulture)} {Guid.Parse("00000000-0000-0000-0000-000000000001")} {int.Parse("ff", NumberStyles.HexNumber)} {Version.Parse("1.2")}";
    public DateTime ParsedDate => DateTime.Parse("2024-03-01", CultureInfo.InvariantCulture) + (DateTime.ParseExact("05", "dd", null).TimeOfDay + TimeSpan.Parse("01:00"));
    public bool TryParsed => decimal.TryParse("7", out var seven) && seven == 7 && !int.TryParse("x", out _);
    public Line With => _line with { Quantity = _three };
    public string Record => _line.ToString() + new Point(1, _three) + (_line == With) + (_line.GetHashCode() == (_line with { }).GetHashCode());
    public (int, string) Tuple => (_three, _line.Sku) is ( > 2, ['t', ..]) and var both ? both : default;
    public string Anonymous => new { _line.Sku, Count = _three }.ToString()!;
    public int Grid => _grid[1, 0] + new int[2, _three].Length + _grid.GetLength(1) + new[,] { { _three } }[0, 0];
    public ref readonly int ByReference => ref _three;
    public bool StructEquality => _pair.Equals(new Pair(2, "tw" + "on"[..1])) && _pair.GetHashCode() == new Pair(2, "two").GetHashCode();

    public string Patterns => (object)_line switch
    {
        Point => "point",
        Line { Quantity: > 3, Sku: "coffee" or "tea" } line => line.Sku,
        _ => "other",
    };

    public int StructCopy
    {
        get
        {
            var copy = _pair;
            copy.Double();
            return copy.Number + _pair.Number;
        }
    }

    public unsafe int Spans
    {
        get
        {
            Span<int> numbers = stackalloc int[] { 3, 1, 2, _three };
            numbers.Sort();
            numbers[..2].Fill(5);
            numbers[2..].CopyTo(numbers);
            numbers[^1..].Clear();
            ReadOnlySpan<short> constant = [10, 20, 30];
            fixed (char* letters = _line.Sku) return numbers[0] + numbers.IndexOf(3) + constant[1] + letters[1];
        }
    }
}
