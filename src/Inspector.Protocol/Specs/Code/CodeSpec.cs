namespace Inspector.Protocol;

/// <summary>What a process knows of its own code. It goes with its connection.</summary>
[ActorSpec]
public abstract partial class CodeSpec : Actor
{
    /// <summary>The modules that are loaded now, the app's own first.</summary>
    public abstract Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call);

    /// <summary>A loaded module's metadata, for one whose file the tool cannot read. Fails with "notFound" for one that is emitted at run time.</summary>
    [Bulk]
    public abstract Outcome<Done> Metadata(ActorCall call, string module);

    /// <summary>The extensions in the assemblies that are loaded now. Needs the capability "pages".</summary>
    public abstract Outcome<IReadOnlyList<EmbeddedExtension>> ListExtensions(ActorCall call);

    /// <summary>An extension's files, one after another in the order of its list.</summary>
    [Bulk]
    public abstract Outcome<Done> ReadExtension(ActorCall call, string module, string folder);

    /// <summary>
    /// The file that a module was loaded from, or with "symbols" the PDB beside it, for a tool that cannot see the target's disk.
    /// It may have changed since. Fails with "notFound" where there is none. An older agent does not know this request.
    /// </summary>
    [Bulk]
    public abstract Outcome<Done> ReadFile(ActorCall call, string module, bool symbols = false);

    /// <summary>
    /// Where the type of a value is defined, given by its actor, by a path, or by a step from an actor. For a type's statics or a Type it is that
    /// type; an array goes by its elements, and a proxy by what it stands for. With "method", a delegate gives its method in place of its type.
    /// </summary>
    public abstract Outcome<LocatedCode> Locate(ActorCall call, string? actor = null, string? path = null, bool method = false);
}
