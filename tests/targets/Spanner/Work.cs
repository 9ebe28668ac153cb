using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.Extensions.Logging;

namespace Spanner;

public static partial class Work
{
    public static readonly ActivitySource Source = new("Spanner", "2.1");
    private static readonly ActivitySource Library = new("Spanner.Library");
    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false });
    private static Activity? _held;
    private static int _heard;

    public static string Address { get; set; } = "";

    public static ILogger Logger { get; set; } = null!;

    public static string Url() => Address;

    public static bool IsHeard() => Source.HasListeners();

    public static async Task<string> Order()
    {
        var earlier = new ActivityContext(ActivityTraceId.CreateFromString("0af7651916cd43dd8448eb211c80319c"), ActivitySpanId.CreateFromString("b7ad6b7169203331"), ActivityTraceFlags.None);
        using var order = Source.StartActivity("order", ActivityKind.Internal, default(ActivityContext), links: [new ActivityLink(earlier)]);
        order?.SetTag("order.id", 7).SetTag("total", 2.5).SetTag("paid", true).SetTag("sizes", (int[])[1, 2]).SetTag("note", "<b>\u001b[2J").SetTag("basket", new Basket());
        order?.AddEvent(new ActivityEvent("packed", tags: new() { ["boxes"] = 2 }));
        Placed(Logger);
        using (var charge = Library.StartActivity("charge", ActivityKind.Producer))
        {
            await Task.Yield();
            try
            {
                throw new InvalidOperationException("declined");
            }
            catch (InvalidOperationException error)
            {
                charge?.SetStatus(ActivityStatusCode.Error, error.Message);
            }

            using var receipt = Source.StartActivity("receipt");
        }

        return await Client.GetStringAsync(new Uri(Address + "/hello?token=hunter2"));
    }

    public static async Task<string> Call(string address)
    {
        using var visit = Source.StartActivity("visit");
        return await Client.GetStringAsync(new Uri(address + "/hello"));
    }

    public static async Task<string> Unsampled()
    {
        using var root = Source.StartActivity("unsampled");
        using var charge = Library.StartActivity("charge");
        using var receipt = Source.StartActivity("receipt");
        return await Client.GetStringAsync(new Uri(Address + "/hello"));
    }

    /// <summary>The root is of a source that the app's tracing does not hear.</summary>
    public static async Task<string> Job()
    {
        using var job = Library.StartActivity("job");
        return await Call(Address);
    }

    public static void Many(string count)
    {
        for (var i = int.Parse(count, null); i > 0; i--) Source.StartActivity("one of many")?.Dispose();
    }

    public static void Big()
    {
        using var big = Source.StartActivity("big");
        for (var i = 0; i < 200; i++) big?.SetTag($"tag{i}", i);
    }

    /// <summary>A span of half an hour, dated an hour from now.</summary>
    public static void AnHourLater()
    {
        Activity.Current = null;
        using var later = Source.StartActivity("later", ActivityKind.Internal, default(ActivityContext), startTime: DateTimeOffset.UtcNow.AddHours(1));
        later?.SetEndTime(later.StartTimeUtc.AddMinutes(30));
    }

    public static void Hold() => _held = Source.StartActivity("held");

    public static void Release() => _held?.Dispose();

    /// <summary>A listener that takes all that it is told of, and samples nothing.</summary>
    public static void Listen() => ActivitySource.AddActivityListener(new ActivityListener
    {
        ShouldListenTo = source => source == Source,
        Sample = (ref _) => ActivitySamplingResult.None,
        ActivityStopped = _ => Interlocked.Increment(ref _heard),
    });

    public static int Heard() => _heard;

    public static string Sdks() => string.Join(' ', AppDomain.CurrentDomain.GetAssemblies().Where(assembly => assembly.GetName().Name == "OpenTelemetry")
        .Select(assembly => FileVersionInfo.GetVersionInfo(assembly.Location)).Select(version => $"{version.FileMajorPart}.{version.FileMinorPart}").Order(StringComparer.Ordinal));

    /// <summary>The names that two live event sources have.</summary>
    public static string Twins() => string.Join(' ', EventSource.GetSources().GroupBy(source => source.Name).Where(group => group.Count() > 1).Select(group => group.Key));

    [LoggerMessage(LogLevel.Warning, "Placed an order")]
    private static partial void Placed(ILogger logger);

    private sealed class Basket
    {
        public int Items = 3;

        public override string ToString() => "the app's code ran";
    }
}
