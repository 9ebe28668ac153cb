using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using AssemblyMetadata = Microsoft.CodeAnalysis.AssemblyMetadata;

namespace Inspector.Client;

/// <summary>A target's assemblies, as the compiler sees them: from their files where those are what was loaded, and else from the target's memory.</summary>
internal sealed class TargetReferences(ScriptsFront scripts)
{
    private const int AskedAtOnce = 8;

    // Each with an assembly that has it, since importing a namespace that is not there is an error.
    private static readonly (string Space, string Assembly)[] Common =
    [
        ("System", "System.Private.CoreLib"), ("System.Collections.Generic", "System.Private.CoreLib"), ("System.IO", "System.Private.CoreLib"), ("System.Text", "System.Private.CoreLib"),
        ("System.Threading", "System.Private.CoreLib"), ("System.Threading.Tasks", "System.Private.CoreLib"), ("System.Linq", "System.Linq"), ("System.Net.Http", "System.Net.Http"),
        ("System.Text.Json", "System.Text.Json"), ("Inspector.Prompt.Shorthands", "Inspector.Prompt"), ("Microsoft.AspNetCore.Http", "Microsoft.AspNetCore.Http.Abstractions"),
        ("Microsoft.Extensions.Options", "Microsoft.Extensions.Options"),
        .. ((string[])["Configuration", "DependencyInjection", "Hosting", "Logging"]).Select(name => ($"Microsoft.Extensions.{name}", $"Microsoft.Extensions.{name}.Abstractions")),
    ];

    private readonly Dictionary<string, Known> _known = new(StringComparer.OrdinalIgnoreCase);
    private string? _stamp;

    public IEnumerable<MetadataReference> All => _known.Values.Select(known => known.Reference).OfType<MetadataReference>();

    public IEnumerable<string> Imports =>
        Common.Where(common => _known.GetValueOrDefault(common.Assembly)?.Reference is not null).Select(common => common.Space)
            .Concat(_known.Values.SelectMany(known => known.Namespaces).Order(StringComparer.Ordinal).Take(Limits.ImportedNamespaces)).Distinct();

    /// <summary>Goes up whenever the references have changed.</summary>
    public int Version { get; private set; }

    /// <summary>Catches up with the target, and returns the variables that it has now.</summary>
    public async Task<IReadOnlyList<ScriptVariable>> RefreshAsync(CancellationToken cancellation)
    {
        var scope = await scripts.DescribeAsync(_stamp, cancellation).ConfigureAwait(false);
        List<ScriptAssembly> lacking = [];
        foreach (var assembly in scope.Assemblies ?? [])
        {
            if (_known.TryGetValue(assembly.Name, out var known) && (assembly.Mvid is null || (known.Mvid == assembly.Mvid && known.IsOwn == assembly.IsOwn))) continue;
            if (FromFile(assembly) is { } read) _known[assembly.Name] = read;
            else lacking.Add(assembly);
            Version++;
        }

        // From another machine it can be all of them, and one at a time would take a round trip each.
        foreach (var batch in lacking.Chunk(AskedAtOnce))
        {
            var fetched = await Task.WhenAll(batch.Select(assembly => FromTargetAsync(assembly, cancellation))).ConfigureAwait(false);
            for (var i = 0; i < batch.Length; i++) _known[batch[i].Name] = fetched[i];
        }

        _stamp = scope.Stamp;
        return scope.Variables;
    }

    private static Known? FromFile(ScriptAssembly assembly)
    {
        if (assembly.Path is null || !File.Exists(assembly.Path)) return null;
        try
        {
            var file = new FileStream(assembly.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 4096);
            if (assembly.IsFramework)
            {
                var module = ModuleMetadata.CreateFromStream(file);
                if (module.GetModuleVersionId().ToString() is var mvid && (assembly.Mvid ?? mvid) == mvid) return new(AssemblyMetadata.Create(module).GetReference(), mvid, false, []);
                module.Dispose();
                return null;
            }

            using var image = new PEReader(file);
            return FromBytes(assembly, image.GetMetadata().GetContent().AsSpan()) is var read && (assembly.Mvid ?? read.Mvid) == read.Mvid ? read : null;
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException or BadImageFormatException or InvalidOperationException)
        {
            return null;
        }
    }

    private static unsafe Known FromBytes(ScriptAssembly assembly, ReadOnlySpan<byte> bytes)
    {
        var copy = GC.AllocateUninitializedArray<byte>(bytes.Length, pinned: true);
        bytes.CopyTo(copy);
        var start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(copy));
        var reader = new MetadataReader(start, copy.Length);
        if (!assembly.IsFramework) Publicizer.Apply(start, reader);

        var spaces = !assembly.IsOwn ? [] : reader.TypeDefinitions.Select(type => reader.GetString(reader.GetTypeDefinition(type).Namespace)).Distinct()
            .Where(space => space.Length > 0 && !space.StartsWith("System", StringComparison.Ordinal) && !space.StartsWith("Microsoft", StringComparison.Ordinal) && space.Split('.').All(TypedCode.IsName)).ToArray();
        var module = ModuleMetadata.CreateFromMetadata((nint)start, copy.Length, () => GC.KeepAlive(copy));
        return new(AssemblyMetadata.Create(module).GetReference(), reader.GetGuid(reader.GetModuleDefinition().Mvid).ToString(), assembly.IsOwn, spaces);
    }

    private async Task<Known> FromTargetAsync(ScriptAssembly assembly, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        try
        {
            await scripts.MetadataAsync((piece, _) => bytes.Write(piece.Span), assembly.Name, cancellation).ConfigureAwait(false);
        }
        catch (InspectorException unloaded) when (unloaded.Code == ErrorCode.NotFound)
        {
            bytes.SetLength(0);
        }

        return bytes.Length == 0 ? new(null, null, false, []) : FromBytes(assembly, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    private sealed record Known(MetadataReference? Reference, string? Mvid, bool IsOwn, string[] Namespaces);
}
