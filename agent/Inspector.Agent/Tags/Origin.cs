using System.Diagnostics;

namespace Inspector.Agent.Tags;

/// <summary>What a TaggedTask keeps of its creation. It holds none of the app's objects.</summary>
/// <param name="Link">Null where spans were only exported, which needs no stack.</param>
/// <param name="Parent">The span in which it was created.</param>
internal sealed record Origin(Link? Link, SpanPlace? Parent)
{
    private readonly long _created = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(_created);
}
