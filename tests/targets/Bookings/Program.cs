using System.Net;
using Inspector;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Bookings;

/// <summary>The app that is soaked: ASP.NET Core with EF Core on the SQLite file that its argument names. Its first line has its address.</summary>
internal static class Program
{
    private static void Main(string[] arguments)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.ClearProviders().AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter<Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider>(null, LogLevel.Error);
        builder.Services.AddDbContextFactory<Hotel>(options => options.UseSqlite("Data Source=" + arguments[0])).AddSingleton<Desk>();

        var app = builder.Build();
        var desk = app.Services.GetRequiredService<Desk>();
        Furnish(app.Services.GetRequiredService<IDbContextFactory<Hotel>>());
        Inspect.Expose("desk", desk);
        Inspect.AddFormatter<Desk>((desk, _) => Markup.Span($"{desk.Latest.Count} rooms taken"));
        Desk.Extension.AddTable("Stays", () => desk.Latest.Values).Key(stay => stay.RoomId).Column("Guest", stay => stay.Guest).Action("Count", () => desk.Latest.Count);

        app.MapPost("/rooms/{room:int}/stays/{length}", (int room, string length) => desk.BookAsync(room, length));
        app.MapGet("/rates/{room:int}", () => Desk.Rate);
        app.MapGet("/listeners", () => desk.HasListeners);
        app.MapGet("/gauges", Gauges);
        app.StartAsync().Wait();
        desk.Rates.BaseAddress = new Uri(app.Urls.Single());

        Console.WriteLine($"ready {Environment.ProcessId}");
        Console.WriteLine(desk.Rates.BaseAddress);
        Console.In.ReadToEnd();
    }

    private static void Furnish(IDbContextFactory<Hotel> hotels)
    {
        using var hotel = hotels.CreateDbContext();
        hotel.Database.EnsureCreated();
        hotel.Rooms.AddRange(Enumerable.Range(1, Desk.Rooms).Select(number => new Room { Id = number, Name = $"Room {number}" }));
        hotel.SaveChanges();
    }

    // A collectible context takes a few collections to go. The last one also gives free memory back to the system.
    private static long[] Gauges()
    {
        for (var round = 0; round < 3; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return [GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes, AppDomain.CurrentDomain.GetAssemblies().Length, ThreadPool.ThreadCount, Malloc.FreeBytes()];
    }
}
