using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Inspector.Analysis.Extensions;
using Inspector.Cli.Options;
using Inspector.Cli.Output;
using Inspector.Viewer;

namespace Inspector.Cli.Attaching;

/// <summary>What the commands that open the viewer share: its options, its URL, the browser, and the signal to stop.</summary>
internal sealed class ViewerSession : IAsyncDisposable
{
    private static readonly Option<bool> NoOpen = new("--no-open") { Description = "Print the viewer's URL without opening a browser" };
    private static readonly Option<long?> Port = SharedOptions.Number("--port", "The viewer's port on 127.0.0.1 (default: any free one)", IPEndPoint.MaxPort);

    private static readonly Option<string[]> Extensions = new("--extension")
    {
        Description = "A folder with an extension, to enable in the viewer's Extensions tab (repeatable)",
        HelpName = "folder",
        CustomParser = result => [.. result.Tokens.Select(token =>
        {
            var folder = ExtensionFolder.Locate(token.Value);
            if (folder.Failed) result.AddError(folder.Failure.Message);
            return folder.Value;
        })],
    };

    private readonly ParseResult _parsed;
    private readonly Interrupt _interrupt = new(alsoTerminate: true);

    private ViewerSession(ParseResult parsed, ViewerHost host)
    {
        (_parsed, Host) = (parsed, host);
        foreach (var folder in parsed.GetValue(Extensions) ?? [])
        {
            host.AddExtension(folder);
            if (new ExtensionFolder(folder).Read().Manifest.Failure is { } failure) Terminal.Tell($"The extension in {folder} cannot be used yet. {failure.Message}");
        }
    }

    public ViewerHost Host { get; }

    /// <summary>Ends at Ctrl+C, or when the tool is asked to terminate.</summary>
    public Task<PosixSignal> Stopping => _interrupt.First;

    public static void AddOptions(Command command)
    {
        command.Add(NoOpen);
        command.Add(Port);
        command.Add(Extensions);
    }

    public static async Task<ViewerSession> StartAsync(ParseResult parsed)
    {
        var port = (int)(parsed.GetValue(Port) ?? 0);
        try
        {
            return new ViewerSession(parsed, await ViewerHost.StartAsync(port, parsed.GetValue(SharedOptions.ReadOnly), await ViaOptions.MachineAsync(parsed)));
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new InspectorException(ErrorCode.Refused, $"The viewer cannot listen on port {port}: {error.GetBaseException().Message}. Choose another, or leave out --port.");
        }
    }

    public void Open(int? pid = null, bool launching = false)
    {
        var url = Host.Url(pid, launching);
        if (_parsed.GetValue(SharedOptions.Json))
        {
            JsonOutput.PrintObject(json => json.WriteString("url", url));
        }
        else
        {
            using var terminal = new Terminal();
            terminal.Write(url).EndLine();
        }

        if (!_parsed.GetValue(NoOpen) && !TryBrowse(Host.LinkTo(url))) Terminal.Tell("No browser could be opened here, so open that URL yourself.");
    }

    public async ValueTask DisposeAsync()
    {
        await Host.DisposeAsync();
        _interrupt.Dispose();
    }

    private static bool TryBrowse(string url)
    {
        // Without a display, xdg-open would start a text browser in this terminal.
        var chosen = Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } browser ? browser : null;
        if (chosen is null && OperatingSystem.IsLinux() && ((string[])["DISPLAY", "WAYLAND_DISPLAY"]).All(name => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)))) return false;
        try
        {
            Process.Start(chosen is null ? new ProcessStartInfo(url) { UseShellExecute = true } : new ProcessStartInfo(chosen, [url]))?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
