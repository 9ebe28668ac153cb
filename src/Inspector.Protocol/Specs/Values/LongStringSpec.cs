namespace Inspector.Protocol;

/// <summary>Text of over 10,000 characters. Positions count UTF-16 code units.</summary>
[ActorSpec]
public abstract partial class LongStringSpec : Actor
{
    /// <summary>Up to 1,000,000 characters; fewer where the text ends first.</summary>
    public abstract Outcome<string> Slice(ActorCall call, int start, int count);

    /// <summary>Sends all of the text, as UTF-16LE.</summary>
    [Bulk]
    public abstract Outcome<Done> Read(ActorCall call);
}
