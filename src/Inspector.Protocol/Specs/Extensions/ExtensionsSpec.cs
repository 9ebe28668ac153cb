namespace Inspector.Protocol;

/// <summary>What the app's libraries have registered through Inspector.Api, for one connection.</summary>
[ActorSpec]
public abstract partial class ExtensionsSpec : Actor
{
    /// <summary>By name. It runs none of their code. From the first call on, "changed" follows each change.</summary>
    public abstract Outcome<IReadOnlyList<ExtensionInfo>> List(ActorCall call);

    /// <summary>The whole list again.</summary>
    [ActorEvent]
    public partial void Changed(IReadOnlyList<ExtensionInfo> extensions);

    /// <summary>
    /// Starts the extension's "messages", with its backlog first. They may come before the reply. The connection listens until each
    /// open has had its close. Fails with "notFound" while the app has no such extension.
    /// </summary>
    public abstract Outcome<Done> OpenChannel(ActorCall call, string extension);

    public abstract Outcome<Done> CloseChannel(ActorCall call, string extension);

    /// <summary>
    /// Runs the app's code: hands JSON texts to the extension's handlers, in order, over an open channel. It answers once they have
    /// returned, with "threw" if one did. Requests overtake each other, so wait for that before sending more.
    /// </summary>
    public abstract Outcome<Done> Send(ActorCall call, string extension, IReadOnlyList<string> messages);

    /// <summary>Texts that the app has sent as JSON, in order and unchecked. "dropped" counts those that were lost since the last batch.</summary>
    [ActorEvent]
    public partial void Messages(string extension, IReadOnlyList<string> messages, long dropped);

    /// <summary>The id of a new panel actor. The connection listens to the extension until that is closed.</summary>
    public abstract Outcome<string> OpenPanel(ActorCall call, string extension, string panel);
}

[Wire]
public sealed record ExtensionInfo
{
    public required string Name { get; init; }

    /// <summary>In the order in which they were added.</summary>
    public required IReadOnlyList<PanelInfo> Panels { get; init; }

    /// <summary>Sentences on the panels and the extensions that are not listed. Absent where all are.</summary>
    public string? Note { get; init; }
}

[Wire]
public sealed record PanelInfo
{
    /// <summary>Unique within its extension.</summary>
    public required string Name { get; init; }

    /// <summary>Absent for a table.</summary>
    public bool IsTree { get; init; }

    /// <summary>A tree's first column holds its labels.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>Those on the whole panel.</summary>
    public required IReadOnlyList<string> Actions { get; init; }

    /// <summary>Those on a node or a row.</summary>
    public required IReadOnlyList<string> RowActions { get; init; }
}
