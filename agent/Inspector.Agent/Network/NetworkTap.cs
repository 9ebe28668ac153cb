using System.Diagnostics;
using Inspector.Agent.Events;
using Inspector.Agent.Hosting;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Resources;
using Inspector.Agent.Types;

namespace Inspector.Agent.Network;

/// <summary>Hears a library's DiagnosticListener.</summary>
internal interface IRequestReader
{
    /// <summary>Asked before each event. Saying no to an Activity's name keeps the library from starting one.</summary>
    bool Wants(string name);

    void Read(string name, object payload);
}

/// <summary>What Inspector.Bridges.Web does with the app's own ASP.NET Core.</summary>
internal interface IWebBridge
{
    IRequestReader Incoming(OpenExchanges open);
}

/// <summary>Requests in, requests out, and database commands.</summary>
internal sealed class NetworkTap : Tap
{
    private readonly OpenExchanges _open = new();
    private readonly ListenerWatch _listeners;
    private OutgoingPhases? _phases;
    private DatabaseActivities? _activities;

    public NetworkTap() => _listeners = new(
        static name => name is "Microsoft.AspNetCore" or "HttpHandlerDiagnosticListener" or "Microsoft.EntityFrameworkCore" or "SqlClientDiagnosticListener", Subscribe);

    /// <summary>The backlog alone is not worth event sources or activities.</summary>
    public override void Configure(IReadOnlyList<Sink> sinks)
    {
        if (Recorder.HasClientFor(ResourceKind.Request))
        {
            _phases ??= new OutgoingPhases(_open);
            _activities ??= new DatabaseActivities(_open);
        }
        else
        {
            DropDetail();
        }
    }

    public OutgoingReader NewOutgoingReader() => new(_open);

    public override void Tick()
    {
        _open.AnnounceSlow(Limits.PendingMilliseconds);
        OpenBodies.ReleaseSlow(Limits.BodySeconds);
    }

    public override void Flush()
    {
        _open.AnnounceSlow(0);
        OpenBodies.ReleaseSlow(0);
    }

    public override void Dispose()
    {
        _listeners.Dispose();
        DropDetail();
    }

    private void DropDetail()
    {
        _phases?.Dispose();
        _activities?.Dispose();
        (_phases, _activities) = (null, null);
        OpenBodies.Clear();
    }

    private IDisposable Subscribe(DiagnosticListener listener)
    {
        var reader = listener.Name switch
        {
            "Microsoft.AspNetCore" => Web()?.Incoming(_open),
            "HttpHandlerDiagnosticListener" => NewOutgoingReader(),
            _ => new DatabaseReader(_open),
        };

        // Events that another subscriber has asked for come to all.
        return listener.Subscribe(
            new Observer<KeyValuePair<string, object?>>(written =>
            {
                if (written.Value is not null && reader?.Wants(written.Key) == true) Recorder.Contain((reader, written), static heard => heard.reader.Read(heard.written.Key, heard.written.Value!));
            }),
            name => reader?.Wants(name) == true);
    }

    private static IWebBridge? Web() =>
        Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => AssemblyRanks.NameOf(assembly) == "Microsoft.AspNetCore.Hosting") is { } hosting ? BridgeContext.Get<IWebBridge>("Web", hosting) : null;
}
