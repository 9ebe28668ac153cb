namespace Inspector.Protocol;

/// <summary>Reads and writes files of network rules, as the command line does. Lives in the viewer's host, with the id "ruleFiles".</summary>
[ActorSpec]
public abstract partial class RuleFilesSpec : Actor
{
    public const string WellKnownId = "ruleFiles";

    /// <summary>A failure names the file and the line.</summary>
    public abstract Outcome<IReadOnlyList<NetworkRule>> Read(ActorCall call, string name, ReadOnlyMemory<byte> content);

    public abstract Outcome<string> Write(ActorCall call, IReadOnlyList<NetworkRule> rules);
}
