using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Talker;

/// <summary>
/// A web app that knows nothing of Inspector. Each line of its input names a public method of Logs, Faults, Signals,
/// Calls or Measures, with an argument if it takes one. The answer bypasses Console.Out, so it is no log line.
/// </summary>
internal static class Program
{
    public static IServiceProvider Services { get; private set; } = null!;

    public static IConfigurationRoot Settings { get; private set; } = null!;

    private static void Main(string[] arguments)
    {
        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        if (arguments is ["early"]) Console.Error.WriteLine("the first line of Main");

        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?> { ["Logging:LogLevel:Default"] = "Information", ["Logging:LogLevel:Microsoft"] = "Warning" });
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        if (arguments is not ["silent"]) builder.Logging.AddProvider(Logs.Own);
        builder.Services.AddRoutingCore().AddSingleton<Till>();

        var app = builder.Build();
        (Services, Settings) = (app.Services, builder.Configuration);
        if (arguments is ["early"]) app.Logger.LogInformation("the first log");
        Calls.Map(app);
        app.StartAsync().Wait();
        Calls.Address = app.Urls.Single();
        _ = (Services.GetRequiredService<Till>(), Logs.Logger, Measures.Meter, Signals.Listener, Till.Opened);

        answers.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = new[] { typeof(Logs), typeof(Faults), typeof(Signals), typeof(Calls), typeof(Measures) }.Select(type => type.GetMethod(words[0])).First(method => method is not null)!;
            var result = method.Invoke(null, System.Reflection.BindingFlags.DoNotWrapExceptions, null, words[1..], null);
            answers.WriteLine(result is Task<string> later ? later.Result : result ?? "done");
        }
    }
}
