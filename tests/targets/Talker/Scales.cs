using System.Net;

namespace Talker;

/// <summary>An event with an argument of each sort that C# writes in its own way.</summary>
public static class Scales
{
    private static readonly List<object?[]> Heard = [];

    static Scales() => Weighed += (small, price, odd, mark, text, essay, status, share, time, id, sku, nothing) =>
        Heard.Add([small, price, odd, mark, text, essay, status, share, time, id, sku, nothing]);

    public static event Action<short, decimal, float, char, string, string, HttpStatusCode?, object, DateTime, Guid, Sku, Order?> Weighed;

    public static void Weigh() =>
        Weighed(-3, 1.50m, float.NaN, '\'', "a \"b\" \\ \n\u202e", new string('x', 3000), HttpStatusCode.Gone, FileShare.Read | FileShare.Delete, DateTime.UtcNow, Guid.NewGuid(), new Sku("A1"), null);

    public static string Verdict() => $"{Heard.Count} calls, {(Heard.All(call => call.SequenceEqual(Heard[0])) ? "alike" : "different")}";
}
