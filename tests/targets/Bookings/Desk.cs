using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using System.Net.Http.Json;
using Inspector;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Bookings;

/// <summary>Takes bookings. Each one queries, writes, calls out, logs, throws and counts, and the data stays the same size.</summary>
public sealed partial class Desk(IDbContextFactory<Hotel> hotels, ILogger<Desk> logger)
{
    public const int Rooms = 50, Rate = 80;

    private static readonly ActivitySource Spans = new("Bookings");
    private static readonly Counter<int> Nights = new Meter("Bookings").CreateCounter<int>("nights");

    public event Action<Stay>? Booked;

    public static Extension Extension { get; } = Inspect.Extension("Bookings");

    public ConcurrentDictionary<int, Stay> Latest { get; } = [];

    public HttpClient Rates { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public bool HasListeners => Booked is not null || Extension.IsListening || Spans.HasListeners() || Nights.Enabled || logger.IsEnabled(LogLevel.Debug);

    public static int Price(int rate, int nights)
    {
        var price = rate * nights;
        return nights > 6 ? price - rate : price;
    }

    /// <summary>The price, and whether the rate came from the service that has them.</summary>
    public async Task<string> BookAsync(int roomId, string length)
    {
        using var span = Spans.StartActivity("book");
        var (nights, rate) = (NightsOf(length), await RateAsync(roomId));
        await using var hotel = await hotels.CreateDbContextAsync();
        var room = await hotel.Rooms.Include(room => room.Stays).SingleAsync(room => room.Id == roomId);
        var stay = new Stay { Guest = "guest " + roomId, Nights = nights, Price = Price(rate ?? Rate, nights) };
        room.Stays.Clear();
        room.Stays.Add(stay);
        await hotel.SaveChangesAsync();

        var confirmation = Inspect.CreateTask("confirm");
        await Task.Run(() => confirmation.Run(() => Confirm(stay)));
        return $"{stay.Price} {(rate is null ? "usual" : "quoted")}";
    }

    private static int NightsOf(string length)
    {
        try
        {
            return int.Parse(length, CultureInfo.InvariantCulture);
        }
        catch (FormatException)
        {
            return 7;
        }
    }

    private async Task<int?> RateAsync(int room)
    {
        using var response = await Rates.GetAsync(new Uri($"rates/{room}", UriKind.Relative));
        return response.IsSuccessStatusCode ? await response.Content.ReadFromJsonAsync<int>() : null;
    }

    private void Confirm(Stay stay)
    {
        Latest[stay.RoomId] = stay;
        Nights.Add(stay.Nights);
        Confirmed(logger, stay);
        Booked?.Invoke(stay);
        if (Extension.IsListening) Extension.Send($"{stay.Price}");
    }

    [LoggerMessage(LogLevel.Information, "Confirmed {Stay}")]
    private static partial void Confirmed(ILogger logger, Stay stay);
}
