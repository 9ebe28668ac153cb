namespace Inspector.Analysis.Dumps;

internal sealed class DumpCodeActor(Dump dump) : CodeSpec
{
    public override Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call) => dump.Modules.Described;

    public override Outcome<Done> Metadata(ActorCall call, string module) => dump.Modules.Loaded.Find(loaded => loaded.Id == module)?.Metadata is { } bytes
        ? call.SendBulk(bytes.Length, (offset, count) => bytes.AsMemory((int)offset, count))
        : new Failure(ErrorCode.NotFound, $"The dump has no metadata of module {module}.");

    public override Outcome<Done> ReadFile(ActorCall call, string module, bool symbols = false) => new Failure(ErrorCode.NotFound, "A dump has no files.");

    public override Outcome<IReadOnlyList<EmbeddedExtension>> ListExtensions(ActorCall call) => new List<EmbeddedExtension>();

    public override Outcome<Done> ReadExtension(ActorCall call, string module, string folder) => new Failure(ErrorCode.Unsupported, "A dump has no extensions.");

    public override Outcome<LocatedCode> Locate(ActorCall call, string? actor = null, string? path = null, bool method = false) => dump.UseHeap<LocatedCode>(() =>
    {
        var start = actor is null ? default : Presenter.Held(Server, actor);
        if (start.Failed) return start.Failure;
        var resolver = new PathResolver(dump, call);
        var row = actor is null ? resolver.Resolve(path ?? "") : resolver.Resolve(start.Value, path ?? "");
        if (row.Failed) return row.Failure;

        var (module, token) = PlaceOf(row.Value.Value, method);
        return module is null || token == 0
            ? new Failure(ErrorCode.NotFound, "The dump does not tell where that is defined.")
            : new LocatedCode { Location = new CodeLocation { Module = module.Id, Token = token }, Module = dump.Modules.Describe(module) };
    });

    private static (DumpModule? Module, int Token) PlaceOf(Value value, bool method)
    {
        if (method && value.Type?.IsDelegate == true) return Delegates.MethodOf(value) is { } handler ? (handler.Module, handler.Token) : default;
        var type = value.Type?.Key == "System.RuntimeType" ? Scalars.Meant(value) : value.Type;
        while (type?.Element is { } element) type = element;
        return ((value.Node as StaticsNode)?.Definition ?? type?.Definition) is { } definition ? (definition.Module, definition.Token) : default;
    }
}
