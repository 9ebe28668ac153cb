using Inspector.Analysis.Network;

namespace Inspector.Viewer;

internal sealed class RuleFilesActor : RuleFilesSpec
{
    public override Outcome<IReadOnlyList<NetworkRule>> Read(ActorCall call, string name, ReadOnlyMemory<byte> content) => RuleFileReader.Read(name, content.ToArray());

    public override Outcome<string> Write(ActorCall call, IReadOnlyList<NetworkRule> rules) => RuleFileWriter.Write(rules);
}
