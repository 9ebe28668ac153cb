using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;
using ModuleInfo = Inspector.Protocol.ModuleInfo;

namespace Inspector.Analysis.Dumps;

/// <summary>A dump's modules, and whose each is. It judges as the agent does.</summary>
internal sealed class ModuleTable
{
    private static readonly string[] FrameworkFamilies =
    [
        "System", "mscorlib", "netstandard", "FSharp.Core", "Microsoft.AspNetCore", "Microsoft.CSharp", "Microsoft.Extensions",
        "Microsoft.JSInterop", "Microsoft.Net.Http", "Microsoft.VisualBasic", "Microsoft.Win32", "Inspector.Api",
    ];

    private static readonly string[] OwnNames = ["Inspector.Hook", "Inspector.Copies", "Inspector.Agent", "Inspector.Guard"];
    private static readonly string[] OwnContexts = ["Inspector.Hook.", "Inspector.Agent.", "Inspector.Protocol."];

    private readonly Dump _dump;
    private readonly Dictionary<ulong, DumpModule> _byAddress = [];

    public ModuleTable(Dump dump, LocalImages images)
    {
        _dump = dump;
        List<DumpModule> all = [.. dump.Runtime.EnumerateModules().DistinctBy(clr => clr.Address).Select(clr => _byAddress[clr.Address] = Read(clr, images))];
        Core = all.Find(module => module.Name == "System.Private.CoreLib") ?? throw new InvalidDataException("Its runtime lists no core library.");
        foreach (var module in all) module.IsOwn = OwnNames.Contains(module.Name) || IsInOwnContext(module);

        // The runtime loads the entry assembly before any other of the app's.
        Entry = all.Find(module => !module.IsOwn && !module.Clr.IsDynamic && !IsFramework(module.Name));
        foreach (var module in all) module.Owner = Judge(module);

        Loaded = [.. all.Where(module => !module.IsOwn).OrderBy(module => module != Entry).ThenBy(module => module.Owner).ThenBy(module => module.Name, StringComparer.OrdinalIgnoreCase)];
        foreach (var (index, copy) in Loaded.GroupBy(module => module.Name).SelectMany(namesakes => namesakes.Index().Skip(1))) copy.Label = $"{copy.Name} #{index + 1}";
        RuntimeName = ".NET " + (CoreVersion() ?? dump.Runtime.ClrInfo.Version.ToString(2));
        Described = [.. Loaded.Where(module => module.Id.Length > 0).DistinctBy(module => module.Id).Select(Describe)];
    }

    public DumpModule Core { get; }

    public DumpModule? Entry { get; }

    public string AppName => Entry?.Name ?? Path.GetFileNameWithoutExtension(_dump.Path);

    public string RuntimeName { get; }

    /// <summary>The runtime's major version.</summary>
    public int Major => Core.Reader?.GetAssemblyDefinition().Version.Major ?? _dump.Runtime.ClrInfo.Version.Major;

    /// <summary>Without Inspector's; the app's own first.</summary>
    public List<DumpModule> Loaded { get; }

    public List<ModuleInfo> Described { get; }

    public IEnumerable<DumpModule> All => _byAddress.Values;

    public DumpModule? Of(ClrModule? module) => module is null ? null : _byAddress.GetValueOrDefault(module.Address);

    /// <summary>A type that another module refers to. The assembly that it names may only forward it.</summary>
    public Definition? Find(string? assembly, string space, string name) =>
        All.OrderBy(module => module.Name != assembly).Select(module => module.Find(space, name)).FirstOrDefault(type => type is not null);

    public ModuleInfo Describe(DumpModule module) => new()
    {
        Id = module.Id,
        Name = module.Name,
        Path = module.File,
        Bundle = module.File is null && !module.Clr.IsDynamic && _dump.Runtime.ClrInfo is { IsSingleFile: true, ModuleInfo.FileName: var bundle } && WholeFile.ExistsLocally(bundle) ? bundle : null,
        Owner = module.Owner,
    };

    private static bool IsFramework(string name) => Array.Exists(FrameworkFamilies, family => IsIn(family, name));

    private static bool IsIn(string family, string name) => name == family || name.StartsWith(family + ".", StringComparison.Ordinal);

    private DumpModule Read(ClrModule clr, LocalImages images)
    {
        var length = clr.MetadataLength <= Limits.CodeFileBytes ? (int)clr.MetadataLength : 0;
        var metadata = new byte[length];
        var isInDump = length > 0 && _dump.TryRead(clr.MetadataAddress, metadata);

        // A share is not looked at: that would go to the network, at the word of whoever made the dump.
        var path = !clr.IsDynamic && clr.Name is { } name && name is not ['\\' or '/', '\\' or '/', ..] && Path.IsPathFullyQualified(name) ? name : null;
        var stamp = _dump.Read<ushort>(clr.ImageBase) == 0x5a4d ? _dump.Read<int>(clr.ImageBase + _dump.Read<uint>(clr.ImageBase + 0x3c) + 8) : 0;
        var file = path is null ? null : images.Find(path, image => (stamp == 0 ? length == 0 || image.PEHeaders.MetadataSize == length : image.PEHeaders.CoffHeader.TimeDateStamp == stamp));
        if (isInDump || file is null) return new(clr, isInDump ? metadata : null) { File = file ?? path };

        using var image = new PEReader(WholeFile.Open(file));
        return new(clr, [.. image.GetMetadata().GetContent()]) { File = file };
    }

    private bool IsInOwnContext(DumpModule module)
    {
        var table = module.Clr.EnumerateTypeDefToMethodTableMap().Select(pair => pair.MethodTable).FirstOrDefault();
        var context = table == 0 ? 0 : _dump.Runtime.GetTypeByMethodTable(table)?.AssemblyLoadContextAddress ?? 0;
        return context != 0 && _dump.Runtime.Heap.GetObjectType(context)?.Name is { } name && OwnContexts.Any(space => name.StartsWith(space, StringComparison.Ordinal));
    }

    private CodeOwner Judge(DumpModule module) => IsFramework(module.Name) ? CodeOwner.Framework
        : module.Reader is not { IsAssembly: true } reader || reader.GetAssemblyDefinition().PublicKey.IsNil || IsIn(AppName.Split('.')[0], module.Name) ? CodeOwner.App
        : CodeOwner.Package;

    private string? CoreVersion()
    {
        if (Core.Reader is not { } reader || Attributes.Of(reader, EntityHandle.AssemblyDefinition).FirstOrDefault(found => found.Name == "AssemblyInformationalVersionAttribute") is not { Name: not null } attribute) return null;
        var arguments = reader.GetBlobReader(attribute.Value);
        arguments.ReadUInt16();
        return arguments.ReadSerializedString()?.Split(["+", "-servicing", "-rtm"], StringSplitOptions.None)[0];
    }
}
