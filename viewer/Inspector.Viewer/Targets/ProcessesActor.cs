namespace Inspector.Viewer;

internal sealed class ProcessesActor(PageWatcher targets, Machine machine) : ProcessesSpec
{
    public override Outcome<IReadOnlyList<ProcessInfo>> List(ActorCall call)
    {
        try
        {
            return machine.ListAsync().GetAwaiter().GetResult().ToList();
        }
        catch (InspectorException error)
        {
            return error.Failure;
        }
    }

    public override Outcome<TargetInfo> Attach(ActorCall call, int pid) => targets.Attach(pid);

    public override Outcome<Done> Disconnect(ActorCall call, int pid)
    {
        targets.Disconnect(pid);
        return Done.Value;
    }
}
