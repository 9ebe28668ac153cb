namespace Inspector.Viewer;

internal sealed class ProcessesActor(PageWatcher targets) : ProcessesSpec
{
    public override Outcome<IReadOnlyList<ProcessInfo>> List(ActorCall call) => DotNetProcesses.List().ToList();

    public override Outcome<TargetInfo> Attach(ActorCall call, int pid) => targets.Attach(pid);

    public override Outcome<Done> Disconnect(ActorCall call, int pid)
    {
        targets.Disconnect(pid);
        return Done.Value;
    }
}
