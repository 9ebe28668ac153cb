namespace Inspector.Protocol;

/// <summary>Symbols and sources of every module that the viewer has met, also after its process has gone. Lives in the viewer's host, with the id "sources".</summary>
[ActorSpec]
public abstract partial class SourcesSpec : Actor
{
    public const string WellKnownId = "sources";

    /// <summary>Symbols were added for these, so their frames now have lines.</summary>
    [ActorEvent]
    public partial void Changed(IReadOnlyList<string> assemblies);

    /// <summary>One frame for each location, in order.</summary>
    public abstract Outcome<IReadOnlyList<Frame>> Map(ActorCall call, IReadOnlyList<CodeLocation> locations);

    /// <summary>The app's own first. For a target that has gone, those that it was last known to have.</summary>
    public abstract Outcome<IReadOnlyList<ModuleInfo>> ListModules(ActorCall call, string target);

    public abstract Outcome<ModuleContents> ListSources(ActorCall call, string module);

    /// <summary>The target's files and types whose names fit the text, best first. Without a text, the app's own; only then is the target asked for new modules.</summary>
    public abstract Outcome<IReadOnlyList<SourceEntry>> Find(ActorCall call, string target, string text);

    /// <summary>Fails with "notFound", and the cause, for a file that is missing or has changed since it was compiled.</summary>
    public abstract Outcome<SourceText> Read(ActorCall call, SourceId source);

    /// <summary>In the authored file if that can be shown and "decompiled" is not asked for, and else in decompiled code.</summary>
    public abstract Outcome<SourcePlace> Locate(ActorCall call, CodeLocation location, bool decompiled = false);

    /// <summary>The first statement that starts on this line or, failing that, after it.</summary>
    public abstract Outcome<CodeLocation> CodeAt(ActorCall call, SourceId source, int line);

    /// <summary>As the code actor's "locate". The module is then known here too.</summary>
    public abstract Outcome<CodeLocation> LocateValue(ActorCall call, string target, string? actor = null, string? path = null, bool method = false);

    /// <summary>A PDB, or a folder of them, on the tool's machine. Gives the names of the modules that match, and fails if none does.</summary>
    public abstract Outcome<IReadOnlyList<string>> AddSymbols(ActorCall call, string path);

    /// <summary>As "addSymbols", for a file that comes in pieces, in order. The result is empty until the last.</summary>
    public abstract Outcome<IReadOnlyList<string>> UploadSymbols(ActorCall call, string name, long offset, long total, ReadOnlyMemory<byte> bytes);
}
