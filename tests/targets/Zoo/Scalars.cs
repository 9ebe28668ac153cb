using System.Text;

namespace Zoo;

public enum Colour
{
    Red,
    Green,
}

[Flags]
public enum Access : byte
{
    None = 0,
    Read = 1,
    Write = 2,
}

public static unsafe class Scalars
{
    public const Colour Constant = Colour.Green;

    public static bool Yes = true;
    public static int Negative = -42;
    public static ulong Huge = ulong.MaxValue;
    public static Int128 Wide = Int128.MinValue;
    public static double Third = 1.0 / 3;
    public static double NotANumber = double.NaN;
    public static float Small = 0.1f;
    public static decimal Price = 19.90m;
    public static char Newline = '\n';
    public static Colour Colour = Colour.Green;
    public static Colour Unnamed = (Colour)7;
    public static Access Both = Access.Read | Access.Write;
    public static string Text = "say \"hi\" é😀";
    public static string Hostile = "\e[31m<img src=x onerror=alert(1)>\u202e\0\\0\ud800";
    public static string Essay = string.Concat(Enumerable.Range(0, 100_000).Select(n => $"{n:d5} "));
    public static string? Nothing;
    public static StringBuilder Builder = new StringBuilder(2).Append("one").Append(" two").Append(" three");
    public static DateTime Moment = new(2020, 2, 29, 13, 5, 9, DateTimeKind.Utc);
    public static DateTimeOffset Offset = new(2020, 2, 29, 13, 5, 9, TimeSpan.FromHours(2));
    public static DateOnly Day = new(2020, 2, 29);
    public static TimeOnly Time = new(13, 5);
    public static TimeSpan Span = TimeSpan.FromMinutes(90);
    public static Guid Id = new("01234567-89ab-cdef-0123-456789abcdef");
    public static Uri Address = new("https://example.test/a?b=1");
    public static Version Version = new(1, 2, 3);
    public static Type Type = typeof(Dictionary<string, List<Order>>);
    public static int? Some = 5;
    public static int? None;
    public static object Boxed = (short)3;
    public static (int, string) Pair = (1, "a");
    public static (int, int, int, int, int, int, int, int, int) Nine = (1, 2, 3, 4, 5, 6, 7, 8, 9);
    public static Tuple<int, string> OldPair = new(1, "a");
    public static KeyValuePair<string, int> Entry = new("k", 1);
    public static int* Pointer = (int*)0x1000;

    [ThreadStatic]
    public static int PerThread;
}
