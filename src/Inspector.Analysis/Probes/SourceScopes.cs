using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inspector.Analysis.Probes;

/// <summary>The variables that the source has in scope at one place.</summary>
/// <param name="Declared">The function's own parameters, and its locals so far.</param>
/// <param name="Later">Locals whose block has begun, but whose declaration is still to run.</param>
/// <param name="Suspended">Locals that were last used before an await or a yield. Unless they were hoisted, their slots belong to a new frame, and are empty.</param>
internal sealed record NamesInScope(List<string> Declared, List<string> Later, List<string> Suspended);

/// <summary>Asks the compiler what is in scope in one C# file. That needs no references and no other file.</summary>
internal sealed class SourceScopes(string text, string[] defines)
{
    private readonly SemanticModel _model = Bind(CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None, preprocessorSymbols: defines)));

    /// <summary>Both count from 1. Null for a place that the file does not have, as a #line directive can name.</summary>
    public NamesInScope? At(int line, int column)
    {
        var lines = _model.SyntaxTree.GetText().Lines;
        if (line > lines.Count || column < 1 || column > lines[line - 1].Span.Length) return null;
        var position = lines[line - 1].Start + column - 1;
        var token = _model.SyntaxTree.GetRoot().FindToken(position);

        // To the compiler, a closing brace is already outside its block.
        var inside = token.IsKind(SyntaxKind.CloseBraceToken) ? token.GetPreviousToken().SpanStart : position;
        var function = _model.GetEnclosingSymbol(inside);
        var visible = _model.LookupSymbols(inside).Where(symbol => symbol is IParameterSymbol or ILocalSymbol { IsConst: false } && symbol.Name is not ("" or "_")).ToList();
        var later = visible.FindAll(symbol => symbol is ILocalSymbol && EndOfUse(NameOf(symbol)) > position);
        var own = visible.Except(later).Where(symbol => SymbolEqualityComparer.Default.Equals(symbol.ContainingSymbol, function)).OrderBy(symbol => symbol.Locations.FirstOrDefault()?.SourceSpan.Start).ToList();
        return new(own.ConvertAll(symbol => symbol.Name), [.. later.Select(symbol => symbol.Name).Union(OfInitializer(token))], [.. own.OfType<ILocalSymbol>().Where(local => IsSuspended(NameOf(local), token)).Select(local => local.Name)]);
    }

    private static SemanticModel Bind(SyntaxTree tree) => CSharpCompilation.Create("Lines", [tree]).GetSemanticModel(tree);

    private static bool IsFunction(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax);

    // A field's statement starts at its modifiers, where the variables of its initialiser have their slots but are not in scope yet.
    private static IEnumerable<string> OfInitializer(SyntaxToken here) => here.Parent!.AncestorsAndSelf().FirstOrDefault(IsFunction) is BaseFieldDeclarationSyntax field
        ? field.DescendantNodes(node => node == field || !IsFunction(node)).OfType<SingleVariableDesignationSyntax>().Where(variable => variable.SpanStart > here.SpanStart).Select(variable => variable.Identifier.ValueText)
        : [];

    // A variable gets its value only once the right side has run.
    private static int EndOfUse(SyntaxToken name) => name.Parent is VariableDeclaratorSyntax declarator ? declarator.Span.End
        : name.Parent!.Ancestors().TakeWhile(node => node is not StatementSyntax).OfType<AssignmentExpressionSyntax>().FirstOrDefault(assignment => assignment.Left.Span.Contains(name.Span))?.Span.End ?? name.Span.End;

    private static bool IsSuspended(SyntaxToken name, SyntaxToken here)
    {
        var scope = name.Parent!.Ancestors().First(node => node is BlockSyntax or CompilationUnitSyntax || IsFunction(node));
        var lastUse = scope.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken) && token.ValueText == name.ValueText).Max(EndOfUse);

        // In a loop, a suspension further down comes before this place's next round.
        var loop = here.Parent!.Ancestors().LastOrDefault(node => node is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax && node.SpanStart >= lastUse);
        return scope.DescendantTokens(node => node == scope || !IsFunction(node)).Where(token => token.Kind() is SyntaxKind.AwaitKeyword or SyntaxKind.YieldKeyword)
            .Select(token => token.Parent is AwaitExpressionSyntax or YieldStatementSyntax ? token.Parent.Span.End : token.Span.End)
            .Any(end => end > lastUse && end <= (loop?.Span.End ?? here.SpanStart));
    }

    private SyntaxToken NameOf(ISymbol local) => _model.SyntaxTree.GetRoot().FindToken(local.Locations[0].SourceSpan.Start);
}
