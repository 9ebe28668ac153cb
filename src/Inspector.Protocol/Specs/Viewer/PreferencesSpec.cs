namespace Inspector.Protocol;

/// <summary>What the page keeps for its user from one launch to the next. Lives in the viewer's host, with the id "preferences".</summary>
[ActorSpec]
public abstract partial class PreferencesSpec : Actor
{
    public const string WellKnownId = "preferences";

    /// <summary>The text last written under this name; empty if none was.</summary>
    public abstract Outcome<string> Read(ActorCall call, string name);

    /// <summary>Replaces the text, whole or not at all. A name has up to 64 lower-case letters, digits, dots and hyphens.</summary>
    public abstract Outcome<Done> Write(ActorCall call, string name, string text);
}
