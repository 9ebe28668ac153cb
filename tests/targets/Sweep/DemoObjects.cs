using System.Diagnostics;
using System.Reflection;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Snapshots;

namespace Sweep;

/// <summary>Runs the demo shop in this process, stops its own traffic, and holds one request in flight.</summary>
internal sealed class DemoObjects : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private readonly TaskCompletionSource<HttpContext> _held = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<IServiceProvider> _services = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static async Task<IEnumerable<object>> MakeAsync()
    {
        var (demo, output) = (new DemoObjects(), Console.Out);
        Console.SetOut(TextWriter.Null);

        // Or the container would compile its services in the background, and swap them in between two snapshots.
        AppContext.SetSwitch("Microsoft.Extensions.DependencyInjection.DisableDynamicEngine", true);
        DiagnosticListener.AllListeners.Subscribe(demo);
        new Thread(() => Assembly.Load("Inspector.Demo").EntryPoint!.Invoke(null, [Array.Empty<string>()])) { IsBackground = true }.Start();

        var services = await demo._services.Task;
        services.GetRequiredService<IOptions<HostOptions>>().Value.BackgroundServiceExceptionBehavior = BackgroundServiceExceptionBehavior.Ignore;
        foreach (var background in services.GetServices<IHostedService>().OfType<BackgroundService>()) await background.StopAsync(default);
        _ = new HttpClient().GetAsync($"{services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.Single()}/products?hold=1");
        var context = await demo._held.Task;
        Console.SetOut(output);

        // It would change clocks and counters between any two snapshots.
        ((IDisposable)Reach([services.GetRequiredService<IServer>()]).First(found => found.GetType().Name == "Heartbeat")).Dispose();

        object[] request = [context, context.Request, context.Response, context.Request.Headers, context.Request.Query, context.Request.Path, context.Request.Host, context.Connection, context.Features];
        return [.. request, .. Reach([.. request, services, services.GetRequiredService<IServer>(), services.GetRequiredService<EndpointDataSource>().Endpoints]).DistinctBy(found => found.GetType()).Except(request, ReferenceEqualityComparer.Instance)!];
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name is "Microsoft.Extensions.Hosting" or "Microsoft.AspNetCore") value.Subscribe(this);
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (value is { Key: "HostBuilt", Value: IHost host }) host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(() => _services.SetResult(host.Services));
        if (value is { Key: "Microsoft.AspNetCore.Routing.EndpointMatched", Value: HttpContext { Request.QueryString.HasValue: true } context } && _held.TrySetResult(context)) Thread.Sleep(Timeout.Infinite);
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error) => _held.TrySetException(error);

    /// <summary>Every object of ASP.NET Core's, of its hosting libraries' or of the shop's that these lead to.</summary>
    private static IEnumerable<object> Reach(object[] roots)
    {
        var (seen, waiting) = (new HashSet<object>(roots, ReferenceEqualityComparer.Instance), new Queue<object>(roots));
        while (waiting.TryDequeue(out var next))
        {
            if (!next.GetType().IsValueType && next.GetType().Namespace?.Split('.')[0] is "Microsoft" or "Shop" && next is not (Array or Delegate or System.Runtime.InteropServices.SafeHandle)) yield return next;
            var inner = next is Array array ? array.GetType().GetElementType()!.IsPrimitive ? [] : array.Cast<object?>() : Snapshot.FieldsOf(next.GetType()).Select(field => field.GetValue(next));
            foreach (var found in inner.OfType<object>().Where(found => found is not (string or Pointer) && !found.GetType().IsPrimitive && seen.Add(found))) waiting.Enqueue(found);
        }
    }
}
