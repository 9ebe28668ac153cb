namespace Inspector.Protocol;

/// <summary>What a process knows of its own code. It goes with its connection.</summary>
[ActorSpec]
public abstract partial class CodeSpec : Actor
{
    /// <summary>The modules that are loaded now, the app's own first.</summary>
    public abstract Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call);
}
