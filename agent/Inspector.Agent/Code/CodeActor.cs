using System.Reflection;
using Inspector.Agent.Extensions;
using Inspector.Agent.Objects;
using Inspector.Agent.Roots;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;

namespace Inspector.Agent.Code;

internal sealed class CodeActor(Session session) : CodeSpec
{
    private static IEnumerable<Assembly> Loaded => AppDomain.CurrentDomain.GetAssemblies().Where(assembly => !AssemblyCatalog.IsOurs(assembly));

    public override Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call) =>
        Loaded.OrderBy(AssemblyRanks.Of).Select(assembly => Locations.Describe(assembly.ManifestModule)).DistinctBy(module => module.Id).ToList();

    public override Outcome<Done> Metadata(ActorCall call, string module) =>
        (WithId(module) is { } assembly ? MetadataStream.OfLoaded(call, assembly) : null) ?? new Failure(ErrorCode.NotFound, $"No module {module} with metadata is loaded.");

    public override Outcome<Done> ReadFile(ActorCall call, string module, bool symbols = false)
    {
        var path = WithId(module) is { } assembly ? Locations.Describe(assembly.ManifestModule).Path : null;
        if (symbols) path = Path.ChangeExtension(path, ".pdb");

        // A pipe or a device has no length, and opening one could wait for ever.
        if (path is null || !File.Exists(path) || (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)) is not { Exists: true, Length: > 0 and <= Limits.CodeFileBytes })
            return new Failure(ErrorCode.NotFound, $"Module {module} has no such file.");
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return call.SendFile(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new Failure(ErrorCode.NotFound, error.Message);
        }
    }

    public override Outcome<IReadOnlyList<EmbeddedExtension>> ListExtensions(ActorCall call) => Loaded.SelectMany(EmbeddedExtensions.Of).Take(Limits.PageExtensions + 1).ToList();

    public override Outcome<Done> ReadExtension(ActorCall call, string module, string folder)
    {
        foreach (var assembly in Loaded)
        {
            if (EmbeddedExtensions.Of(assembly).Find(found => found.Module == module && found.Folder == folder) is not { } extension) continue;
            var bytes = EmbeddedExtensions.Read(assembly, extension);
            return call.SendBulk(bytes.Length, (offset, count) => bytes.AsMemory((int)offset, count));
        }

        return new Failure(ErrorCode.NotFound, "No loaded assembly has that extension.");
    }

    public override Outcome<LocatedCode> Locate(ActorCall call, string? actor = null, string? path = null, bool method = false)
    {
        var found = Addresses.Find(Server, session, call, actor, path);
        return found.Failed ? found.Failure : method && found.Value.Reference is Delegate handlers ? ValuePlaces.OfMethod(handlers) : ValuePlaces.OfType(found.Value);
    }

    private static Assembly? WithId(string module) => Loaded.FirstOrDefault(loaded => Locations.Describe(loaded.ManifestModule).Id == module);
}
