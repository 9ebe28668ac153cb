using System.Net;
using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Spanner;

/// <summary>
/// Serves /hello, which answers with the trace headers that it was sent. Each line of input names a public method of Work or Tracing,
/// with an argument if it takes one. With the argument "brief" it makes one span and ends.
/// </summary>
internal static class Program
{
    private static void Main(string[] arguments)
    {
        if (arguments is ["brief"])
        {
            Work.Source.StartActivity("brief")?.Dispose();
            return;
        }

        var tracing = Type.GetType("Spanner.Tracing");
        tracing?.GetMethod("Start")!.Invoke(null, null);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.AddFilter("Microsoft", LogLevel.None);
        builder.Services.AddRoutingCore();
        var app = builder.Build();
        app.MapGet("/hello", (HttpRequest request) =>
        {
            using var span = Work.Source.StartActivity("greet");
            return $"traceparent={(request.Headers.TraceParent is [{ } value] ? value[^2..] : "none")} ours={request.Headers.ContainsKey("inspector-traceparent")}";
        });
        app.StartAsync().Wait();
        (Work.Address, Work.Logger) = (app.Urls.Single(), app.Logger);

        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        answers.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = typeof(Work).GetMethod(words[0]) ?? tracing!.GetMethod(words[0])!;
            var result = method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [.. words[1..]], null);
            answers.WriteLine(result is Task<string> task ? task.Result : result ?? "done");
        }
    }
}
