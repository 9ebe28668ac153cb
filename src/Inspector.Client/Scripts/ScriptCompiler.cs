using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using TypeInfo = Microsoft.CodeAnalysis.TypeInfo;

namespace Inspector.Client;

/// <summary>What came of compiling an entry: its errors, or its script and the compilation that later entries can build on.</summary>
internal sealed record Compiled(IReadOnlyList<CompileError> Errors, CompiledScript? Script = null, CSharpCompilation? Compilation = null)
{
    /// <summary>Whether its value has an anonymous type, or a type made of one.</summary>
    public bool IsAnonymous { get; init; }
}

/// <summary>Compiles entries as the submissions of one C# script. Only those that declare something join its chain.</summary>
internal sealed class ScriptCompiler(TargetReferences references)
{
    private const int UsualGrants = 12;
    private const uint IgnoreAccessibility = 1 << 22;

    private static readonly PropertyInfo? BinderFlags = typeof(CSharpCompilationOptions).GetProperty("TopLevelBinderFlags", BindingFlags.Instance | BindingFlags.NonPublic);

    private CSharpCompilation? _previous, _blank;
    private int _blankVersion, _names;

    /// <summary>Changes whenever the same text could come to mean something else.</summary>
    public int Generation { get; private set; }

    public void Append(CSharpCompilation compilation) => (_previous, _blank, Generation) = (compilation, null, Generation + 1);

    /// <summary>The code in its setting, with the framework's private members in sight or not.</summary>
    public CSharpCompilation Bind(TypedCode code, bool seesAll = false)
    {
        // A compilation that only gains a tree keeps its references bound, which is most of the work.
        if (_blank is null || _blankVersion != references.Version)
        {
            var name = NextName();
            var options = new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, scriptClassName: name.Replace("Inspector.Entry", "Submission#"), usings: references.Imports, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true,
                warningLevel: 0, concurrentBuild: false, assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default, metadataImportOptions: MetadataImportOptions.All);
            (_blank, _blankVersion) = (CSharpCompilation.CreateScriptCompilation(name, null, references.All, options, _previous), references.Version);
            _ = _blank.ObjectType;
            Generation++;
        }

        var bound = _blank.AddSyntaxTrees(SyntaxFactory.ParseSyntaxTree(code.Text, TypedCode.Options));
        if (!seesAll || BinderFlags is null) return bound;

        var prying = bound.Options.WithScriptClassName(bound.Options.ScriptClassName + " ").WithScriptClassName(bound.Options.ScriptClassName);
        BinderFlags.SetValue(prying, Enum.ToObject(BinderFlags.PropertyType, IgnoreAccessibility));
        return bound.WithOptions(prying);
    }

    public Compiled Compile(TypedCode code, bool joinsChain, bool needsChecks)
    {
        // With everything in sight, a private overload of the framework's could win over the public one that was meant.
        var bound = Bind(code);
        var compiled = Emit(bound, joinsChain, needsChecks);
        if (compiled.Script is null && !bound.SyntaxTrees[0].GetDiagnostics().Any()) compiled = Emit(bound = Bind(code, seesAll: true), joinsChain, needsChecks);
        if (compiled.Script is not null)
        {
            if (joinsChain) _blank = null;
            return compiled;
        }

        var errors = Errors(bound.SyntaxTrees[0].GetDiagnostics()) is { Count: > 0 } syntax ? syntax : Errors(bound.GetDiagnostics());
        return errors.Count > 0 ? new([.. errors.Select(code.Describe)]) : compiled;
    }

    private static List<Diagnostic> Errors(IEnumerable<Diagnostic> all) => [.. all.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Take(Limits.ScriptErrors)];

    private static bool IsAnonymous(ITypeSymbol? type) =>
        type is { IsAnonymousType: true } || (type is IArrayTypeSymbol array ? IsAnonymous(array.ElementType) : type is INamedTypeSymbol named && named.TypeArguments.Any(IsAnonymous));

    private string NextName() => $"Inspector.Entry{++_names}";

    private Compiled Emit(CSharpCompilation bound, bool joinsChain, bool needsChecks)
    {
        var tree = bound.SyntaxTrees[0];
        if (Errors(tree.GetDiagnostics()).Count > 0) return new([]);

        var (model, root) = (bound.GetSemanticModel(tree), tree.GetCompilationUnitRoot());
        var result = root.Members.LastOrDefault() is GlobalStatementSyntax { Statement: ExpressionStatementSyntax { SemicolonToken.IsMissing: true } last } ? model.GetTypeInfo(last.Expression) : (TypeInfo?)null;
        var hasValue = result is not null
            ? result.Value.Type?.SpecialType != SpecialType.System_Void
            : root.Members.OfType<GlobalStatementSyntax>().Any(member => member.DescendantNodes(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)).Any(node => node is ReturnStatementSyntax { Expression: not null }));
        if (needsChecks) root = (CompilationUnitSyntax)new RunawayChecks(model).Visit(root)!;

        var name = joinsChain ? bound.AssemblyName! : NextName();
        for (var grants = UsualGrants; ;)
        {
            var final = bound.ReplaceSyntaxTree(tree, CSharpSyntaxTree.Create(root.WithMembers(root.Members.Insert(0, AccessGrants.Blanks(grants))), TypedCode.Options));
            using var stream = new MemoryStream();
            if (final.Emit(stream, options: new EmitOptions(outputNameOverride: name + ".dll")) is { Success: false } failed)
                return new([.. Errors(failed.Diagnostics).Select(error => new CompileError { Code = error.Id, Message = error.GetMessage(System.Globalization.CultureInfo.InvariantCulture), Line = 1, Column = 1 })]);

            var image = stream.ToArray();
            var needed = AccessGrants.Fill(image);
            if (needed <= grants) return new([], new CompiledScript { Name = name, Image = image, HasValue = hasValue, Declares = joinsChain }, final) { IsAnonymous = IsAnonymous(result?.Type) };
            grants = needed;
        }
    }
}
