using System.Diagnostics;

namespace Inspector.Soak;

/// <summary>Books rooms at a steady pace, and checks each price.</summary>
internal sealed class Load
{
    /// <summary>Two bookings of one room at once would conflict, so each caller has its own. None has this one.</summary>
    public const int SpareRoom = 50;

    private const int Callers = 4, RoomsEach = 12, Rate = 80, Week = 7;

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Task _callers;
    private volatile bool _isStopped;

    public Load(HttpClient http, Action<string> fail) => _callers = Task.WhenAll(Enumerable.Range(0, Callers).Select(caller => CallAsync(http, caller, fail)));

    public long Answered { get; private set; }

    public TimeSpan Slowest { get; private set; }

    /// <exception cref="HttpRequestException">The answer is an error, or wrong.</exception>
    public static async Task<(bool IsQuoted, TimeSpan Time)> BookAsync(HttpClient http, int room, int nights)
    {
        // The app makes sense of "week" by catching an exception.
        var start = Stopwatch.GetTimestamp();
        using var response = await http.PostAsync(new Uri($"rooms/{room}/stays/{(nights == Week ? "week" : nights)}", UriKind.Relative), null);
        var answer = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        return answer.Split(' ') is [var price, var source] && price == $"{Rate * (nights == Week ? nights - 1 : nights)}"
            ? (source == "quoted", Stopwatch.GetElapsedTime(start))
            : throw new HttpRequestException($"{nights} nights came to '{answer}'.");
    }

    public Task StopAsync()
    {
        _isStopped = true;
        return _callers;
    }

    private async Task CallAsync(HttpClient http, int caller, Action<string> fail)
    {
        using var timer = new PeriodicTimer(Pace);
        for (var turn = 0; !_isStopped && await timer.WaitForNextTickAsync(); turn++)
        {
            try
            {
                var (_, time) = await BookAsync(http, 1 + (caller * RoomsEach) + (turn % RoomsEach), 1 + (turn % Week));
                lock (_gate) (Answered, Slowest) = (Answered + 1, time > Slowest ? time : Slowest);
            }
            catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
            {
                fail("A request failed: " + error.Message);
            }
        }
    }
}
