using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>A record, with its batch's stacks at hand. Each is mapped when it is first needed.</summary>
internal sealed record Record(Resource Resource, IReadOnlyList<Lazy<MappedStack>> Stacks)
{
    public MappedStack? Stack => StackAt(Resource.Stack);

    /// <summary>A hit's method or line, or else the first frame that is not ignored.</summary>
    public Frame? Place => StackAt(Resource.Hit?.Place)?.Frames is [var (probed, _), ..] ? probed : Stack?.Place;

    /// <summary>For an exception: how many of its type there have been at its place, this one included.</summary>
    public long Count { get; set; }

    public DateTime Time => DateTime.UnixEpoch.AddTicks(Resource.Time * TimeSpan.TicksPerMicrosecond);

    public MappedStack? StackAt(int? index) => index is { } at && at >= 0 && at < Stacks.Count ? Stacks[at].Value : null;
}
