using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inspector.Client;

internal static class CompilerStart
{
    /// <summary>Has Roslyn compile a line against the tool's own core library, on another core, while the target is attached to.</summary>
    public static void Begin() => new Thread(Rehearse) { IsBackground = true, Name = "Inspector warm-up" }.Start();

    private static void Rehearse()
    {
        var library = AssemblyMetadata.Create(ModuleMetadata.CreateFromStream(File.OpenRead(typeof(object).Assembly.Location))).GetReference();
        var tree = SyntaxFactory.ParseSyntaxTree("new System.Collections.Generic.List<int> { 1 }.ConvertAll(n => { return n + 1; }).Count", TypedCode.Options);
        CSharpCompilation.CreateScriptCompilation("rehearsal", tree, [library], new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, concurrentBuild: false)).Emit(Stream.Null);
    }
}
