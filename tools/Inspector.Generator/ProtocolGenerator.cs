using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

/// <summary>
/// Turns the specs into code. The assembly that declares them gets codecs, dispatch, and the text of the TypeScript types and of the reference page;
/// an assembly that references them gets the typed fronts.
/// </summary>
[Generator]
public sealed class ProtocolGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.CompilationProvider, static (output, compilation) =>
        {
            var protocol = compilation.GetTypeByMetadataName("Inspector.Protocol.ActorSpecAttribute")?.ContainingAssembly;
            if (protocol is null) return;

            var schema = new Schema(protocol);
            if (SymbolEqualityComparer.Default.Equals(protocol, compilation.Assembly))
            {
                output.AddSource("WireCodec.g.cs", CodecEmitter.Emit(schema));
                output.AddSource("Dispatch.g.cs", DispatchEmitter.Emit(schema));
                output.AddSource("TypeScript.g.cs", TypeScriptEmitter.Emit(schema));
                output.AddSource("Reference.g.cs", ReferenceEmitter.Emit(schema));
            }
            else
            {
                output.AddSource("Fronts.g.cs", FrontEmitter.Emit(schema));
            }
        });
}
