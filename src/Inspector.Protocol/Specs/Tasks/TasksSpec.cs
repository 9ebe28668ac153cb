namespace Inspector.Protocol;

/// <summary>The async methods of a process that have not finished. It keeps none of them alive.</summary>
[ActorSpec]
public abstract partial class TasksSpec : Actor
{
    /// <summary>Pauses the app for one walk over its heap. It replaces the connection's last snapshot, and is compared with those before.</summary>
    public abstract Outcome<TaskSnapshot> Snapshot(ActorCall call);

    /// <summary>What one stack of a group waits for. Fails with "notFound" where that has finished and was collected.</summary>
    public abstract Outcome<Member> Awaited(ActorCall call, string group, int sample, string pool);

    /// <summary>
    /// A group of the parameters and locals of one frame, by its index. "outOfScope" is that of the mapped frame, and those are left out.
    /// Fails with "notFound" where the method has gone on since the snapshot.
    /// </summary>
    public abstract Outcome<Member> Locals(ActorCall call, string group, int sample, int frame, string pool, IReadOnlyList<int>? outOfScope = null);
}
