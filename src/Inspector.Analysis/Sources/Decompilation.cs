using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using ICSharpCode.Decompiler;
using ICSharpCode.Decompiler.CSharp;
using ICSharpCode.Decompiler.CSharp.OutputVisitor;
using ICSharpCode.Decompiler.CSharp.Syntax;
using ICSharpCode.Decompiler.Metadata;
using ICSharpCode.Decompiler.TypeSystem;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Sources;

/// <summary>Runs the decompiler, whose types appear in no other class's fields, so that it loads only when it is used.</summary>
internal static class Decompilation
{
    // The decompiler recurses as deep as the code nests.
    private const int StackBytes = 64 * 1024 * 1024;

    /// <exception cref="InspectorException">With the cause.</exception>
    public static DecompiledType Of(KnownModule module, List<KnownModule> peers, TypeDefinitionHandle type)
    {
        var name = TypeNames.Qualified(module.Image!.Reader, type);
        var bytes = module.Image.Bytes ?? ModuleImage.TryRead(module.Reported, keepBytes: true)?.Bytes
            ?? throw new InspectorException(ErrorCode.NotFound, $"{name} cannot be decompiled. {module.WhyNoFile}");

        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.DecompileSeconds));
        var run = new Task<DecompiledType>(() => Run(module.Reported, bytes, peers, type, patience.Token));
        new Thread(run.RunSynchronously, StackBytes) { IsBackground = true, Name = "Inspector decompiler" }.Start();
        try
        {
            var decompiled = run.GetAwaiter().GetResult();
            return decompiled.Text.Length <= Limits.SourceBytes ? decompiled : throw new IOException($"Its code is longer than {Limits.SourceBytes / (1024 * 1024)} MB.");
        }
        catch (Exception error)
        {
            throw new InspectorException(ErrorCode.Refused, $"{name} cannot be decompiled. {(patience.IsCancellationRequested ? $"It took over {Limits.DecompileSeconds} s." : error.Message)}");
        }
    }

    private static DecompiledType Run(ModuleInfo module, byte[] bytes, List<KnownModule> peers, TypeDefinitionHandle type, CancellationToken cancellation)
    {
        var settings = new DecompilerSettings { ThrowOnAssemblyResolveErrors = false, ShowXmlDocumentation = false, UseDebugSymbols = false, FileScopedNamespaces = true };
        using var file = new PEFile(module.Name, new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(bytes)));
        var decompiler = new CSharpDecompiler(file, new PeerResolver(module, peers), settings) { CancellationToken = cancellation };
        var tree = decompiler.DecompileTypes([type]);

        using var text = new StringWriter { NewLine = "\n" };
        tree.AcceptVisitor(new CSharpOutputVisitor(TokenWriter.WrapInWriterThatSetsLocationsInAST(new TextWriterTokenWriter(text)), settings.CSharpFormattingOptions));

        List<DecompiledPoint> declarations = [], statements = [];
        foreach (var node in tree.Descendants.OfType<EntityDeclaration>())
        {
            var start = node.NameToken?.StartLocation is { Line: > 0 } named ? named : node.StartLocation;
            if (node.GetSymbol() is IEntity { MetadataToken.IsNil: false } entity) declarations.Add(new(MetadataTokens.GetToken(entity.MetadataToken), null, start.Line, start.Column));
        }

        // The runtime rounds an offset down, often to that of an opening brace, which the author may not have written.
        var lines = text.ToString().Split('\n');
        foreach (var (function, points) in decompiler.CreateSequencePoints(tree))
        {
            if ((function.MoveNextMethod ?? function.Method) is not { } method) continue;
            statements.AddRange(points.Where(point => !point.IsHidden && lines.ElementAtOrDefault(point.StartLine - 1)?.Trim() != "{").OrderBy(point => point.Offset).Select(point => new DecompiledPoint(MetadataTokens.GetToken(method.MetadataToken), point.Offset, point.StartLine, point.StartColumn)));
        }

        return new(text.ToString(), declarations, statements);
    }

    /// <summary>Finds references among the process's modules, or else beside them. The decompiler's own resolver would map files, and guess at the runtime.</summary>
    private sealed class PeerResolver(ModuleInfo module, List<KnownModule> peers) : IAssemblyResolver
    {
        private readonly List<ModuleInfo> _homes = [.. peers.Select(peer => peer.Reported).Prepend(module).DistinctBy(peer => Path.GetDirectoryName(peer.Path) ?? peer.Bundle)];

        public MetadataFile? Resolve(IAssemblyReference reference)
        {
            var image = peers.Find(peer => peer.Reported.Name == reference.Name)?.Image
                ?? _homes.Select(home => ModuleImage.TryRead(SymbolMatch.Sibling(home, reference.Name), keepBytes: false)).FirstOrDefault(found => found is not null);
            return image is null ? null : new MetadataFile(MetadataFile.MetadataFileKind.Metadata, reference.Name, image.Provider);
        }

        public MetadataFile? ResolveModule(MetadataFile mainModule, string moduleName) => null;

        public Task<MetadataFile?> ResolveAsync(IAssemblyReference reference) => Task.FromResult(Resolve(reference));

        public Task<MetadataFile?> ResolveModuleAsync(MetadataFile mainModule, string moduleName) => Task.FromResult<MetadataFile?>(null);

        public IDisposable? BeginSnapshot() => null;
    }
}
