using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Inspector.Viewer;

/// <summary>Serves the page on loopback, and joins each open page to the agents of the processes that it attaches to.</summary>
public sealed class ViewerHost : IAsyncDisposable
{
    private static readonly TimeSpan Goodbye = TimeSpan.FromSeconds(2);

    private readonly WebApplication _app;
    private readonly EndpointGuard _guard = new();
    private readonly OpenLink _openLink = new();
    private readonly Workspace _workspace;

    private ViewerHost(int port, bool readOnly, Machine machine)
    {
        _workspace = new Workspace(readOnly, machine);

        // The empty builder reads no settings, so no variable or file meant for the user's own app can move the endpoint.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        _app = builder.Build();
        _app.UseWebSockets();
        _app.Run(Serve);
    }

    public string Origin => _app.Urls.Single();

    public Machine Machine => _workspace.Machine;

    /// <param name="port">0 takes any that is free.</param>
    /// <param name="readOnly">Whether agents refuse this viewer whatever could change their app.</param>
    /// <param name="machine">Whose processes it shows. The caller disposes it.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<ViewerHost> StartAsync(int port, bool readOnly, Machine machine)
    {
        var host = new ViewerHost(port, readOnly, machine);
        try
        {
            await host._app.StartAsync();
            return host;
        }
        catch
        {
            await host._app.DisposeAsync();
            throw;
        }
    }

    /// <summary>The page's address, token included.</summary>
    /// <param name="pid">The process to show first.</param>
    /// <param name="launching">Whether to wait for a program that is being started.</param>
    public string Url(int? pid = null, bool launching = false) =>
        $"{Origin}/#token={_guard.Token}{(pid is null ? "" : $"&pid={pid}")}{(launching ? "&launching=1" : "")}";

    /// <summary>An address without the token, for a browser's command line, which other users can read. It leads to the URL once.</summary>
    public string LinkTo(string url) => Origin + _openLink.Offer(url);

    /// <summary>Shows a process whose agent already listens, on the pages that are open and on later ones.</summary>
    public void Adopt(int pid) => _workspace.Adopt(pid);

    /// <summary>Lists the extension in this folder, for as long as the host runs. The user still has to enable it.</summary>
    public void AddExtension(string folder) => _workspace.ExtensionFolders.Add(folder);

    /// <summary>Shows a dump on the pages that open from now on. The caller keeps it open for as long as the host runs.</summary>
    public void Show(Analysis.Dumps.DumpFile dump) => _workspace.Dump = dump;

    public async ValueTask DisposeAsync()
    {
        await _workspace.CloseAsync();
        using var patience = new CancellationTokenSource(Goodbye);
        await _app.StopAsync(patience.Token);
        await _app.DisposeAsync();
    }

    private async Task Serve(HttpContext context)
    {
        EndpointGuard.AddHeaders(context);
        var isSocket = context.Request.Path == "/ws";
        if ((isSocket ? _guard.RefuseSocket(context) : EndpointGuard.Refuse(context)) is var (status, reason))
        {
            context.Response.StatusCode = status;
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(reason);
        }
        else if (isSocket)
        {
            using var socket = await context.WebSockets.AcceptWebSocketAsync(EndpointGuard.Subprotocol);
            await _workspace.ServeAsync(new WebSocketTransport(socket));
        }
        else if (!_openLink.TryFollow(context) && !await _workspace.ExtensionFiles.TryServeAsync(context))
        {
            await PageFiles.Serve(context);
        }
    }

    /// <summary>The default lifetime would take over Ctrl+C, which is the command's to handle.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
