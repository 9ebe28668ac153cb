using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Code;

internal sealed class CodeActor : CodeSpec
{
    public override Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call) =>
        AppDomain.CurrentDomain.GetAssemblies().Where(assembly => !AssemblyCatalog.IsOurs(assembly)).OrderBy(AssemblyRanks.Of)
            .Select(assembly => Locations.Describe(assembly.ManifestModule)).DistinctBy(module => module.Id).ToList();
}
