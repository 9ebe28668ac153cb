namespace Inspector.Viewer;

/// <summary>One open page: the root of its actors, and the server behind its socket.</summary>
internal sealed class PageSession : RootSpec
{
    private readonly ActorServer _server;

    public PageSession(Workspace workspace, ITransport transport)
    {
        _server = new ActorServer(transport, this, Report);
        var relay = new Relay(_server);
        _server.Forward = relay.Forward;
        Targets = _server.Actors.Add(this, new PageWatcher(workspace, relay)).Value;
        _server.Actors.Add(this, new ProcessesActor(Targets, workspace.Machine), ProcessesSpec.WellKnownId);
        _server.Actors.Add(this, new PreferencesActor(), PreferencesSpec.WellKnownId);
        _server.Actors.Add(this, new ConsoleActor(Targets), ConsoleSpec.WellKnownId);
        _server.Actors.Add(this, new SourcesActor(workspace.Symbols, Targets), SourcesSpec.WellKnownId);
        _server.Actors.Add(this, new ExportsActor(), ExportsSpec.WellKnownId);
        _server.Actors.Add(this, new RuleFilesActor(), RuleFilesSpec.WellKnownId);
        _server.Actors.Add(this, new PageExtensionsActor(workspace, Targets), PageExtensionsSpec.WellKnownId);
        _server.Actors.Add(this, new RetentionActor(Targets), RetentionSpec.WellKnownId);
    }

    public PageWatcher Targets { get; }

    public void Run() => _server.Run(Greeting.Offering(Capability.Processes, Capability.Preferences, Capability.Console, Capability.Sources, Capability.Exports, Capability.Rules, Capability.Retention, Capability.Pages));

    public void RefuseAsOneTooMany() => _server.Refuse(new Failure(ErrorCode.Limit, $"This viewer already serves {Limits.Connections} pages. Close one of them."));

    public async Task CloseAsync()
    {
        await Targets.ReportEndsAsync();
        Closing(EndReason.Disconnected);
        _server.Close();
    }

    public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false)
    {
        if (readOnly && !Targets.TryMakeReadOnly()) return new Failure(ErrorCode.BadRequest, "Ask for read-only before attaching to anything.");
        return Targets.Id;
    }

    public override Outcome<Done> Detach(ActorCall call) => new Failure(ErrorCode.BadRequest, "The viewer is no agent. Use 'inspector detach' on the process.");

    // A page that sends nonsense has been told so. Anything else is a fault of ours.
    private static void Report(string doing, Exception error)
    {
        if (error is not InvalidDataException) Console.Error.WriteLine($"{doing} failed in the viewer: {CSharpLiteral.Escape(error.Message)}");
    }
}
