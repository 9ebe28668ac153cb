using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace Served;

public sealed record Order(int Id, string Customer, decimal Total);

/// <summary>
/// A minimal API that logs once for each request, and has no provider. Given a collector's address, it exports its requests
/// and, unless "spans" follows, its logs with the OpenTelemetry SDK. It can be that collector too. Each line of input is answered with its address and what it has collected.
/// </summary>
internal static partial class Program
{
    private static long _spans, _logs;

    private static void Main(string[] arguments)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("System", LogLevel.Warning);
        builder.Services.AddRoutingCore();
        if (arguments is [var collector, .. var rest]) Export(builder.Services, new Uri(collector), withLogs: rest is not ["spans"]);

        var app = builder.Build();
        app.MapGet("/orders/{id:int}", (int id) =>
        {
            Found(app.Logger, id, "north");
            return new Order(id, "north", 12.5m);
        });
        app.MapPost("/v1/{signal}", CollectAsync);
        app.StartAsync().Wait();

        Console.WriteLine($"ready {Environment.ProcessId}");
        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        while (Console.ReadLine() is not null) answers.WriteLine($"{app.Urls.Single()} {_spans} {_logs}");
        app.Services.GetService<TracerProvider>()?.ForceFlush();
    }

    private static void Export(IServiceCollection services, Uri collector, bool withLogs)
    {
        var telemetry = services.AddOpenTelemetry().WithTracing(tracing => tracing.AddAspNetCoreInstrumentation());
        if (withLogs) telemetry.WithLogging(null, logging => logging.IncludeScopes = logging.IncludeFormattedMessage = true);
        telemetry.UseOtlpExporter(OtlpExportProtocol.HttpProtobuf, collector);
    }

    private static async Task CollectAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        Interlocked.Add(ref _spans, body.GetBuffer().AsSpan(0, (int)body.Length).Count("GET /orders/"u8));
        Interlocked.Add(ref _logs, body.GetBuffer().AsSpan(0, (int)body.Length).Count(" for north"u8));
    }

    [LoggerMessage(LogLevel.Information, "Found order {Id} for {Customer}")]
    private static partial void Found(ILogger logger, int id, string customer);
}
