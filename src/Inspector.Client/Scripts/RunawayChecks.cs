using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Inspector.Client;

/// <summary>
/// .NET cannot stop a thread, and cannot survive a stack overflow. So each loop and each statement asks whether it has
/// been stopped, and each function whether there is stack left. Finally blocks are left to finish.
/// </summary>
internal sealed class RunawayChecks(SemanticModel model) : CSharpSyntaxRewriter
{
    public override SyntaxNode? Visit(SyntaxNode? node)
    {
        var visited = base.Visit(node);
        if (node is null || visited is null) return visited;
        return visited switch
        {
            CompilationUnitSyntax unit => unit.WithMembers(List(unit.Members.SelectMany(member => member is GlobalStatementSyntax or FieldDeclarationSyntax ? [GlobalStatement(Check(node)), member] : new[] { member }))),
            BlockSyntax block => block.WithStatements(List(Checked(block, (BlockSyntax)node))),
            WhileStatementSyntax loop => loop.WithStatement(Block(Check(node), loop.Statement)),
            DoStatementSyntax loop => loop.WithStatement(Block(Check(node), loop.Statement)),
            ForStatementSyntax loop => loop.WithStatement(Block(Check(node), loop.Statement)),
            CommonForEachStatementSyntax loop => loop.WithStatement(Block(Check(node), loop.Statement)),
            GotoStatementSyntax jump => Block(Check(node), jump),
            LambdaExpressionSyntax { ExpressionBody: { } body } lambda when Returns(node) is { } returns => lambda.WithExpressionBody(null).WithBlock(Body(body, returns, node)),
            LocalFunctionStatementSyntax { ExpressionBody: { } arrow } function when Returns(node) is { } returns => function.WithExpressionBody(null).WithSemicolonToken(default).WithBody(Body(arrow.Expression, returns, node)),
            BaseMethodDeclarationSyntax { ExpressionBody: { } arrow } method when Returns(node) is { } returns => method.WithExpressionBody(null).WithSemicolonToken(default).WithBody(Body(arrow.Expression, returns, node)),
            AccessorDeclarationSyntax { ExpressionBody: { } arrow } accessor => accessor.WithExpressionBody(null).WithSemicolonToken(default).WithBody(Body(arrow.Expression, accessor.IsKind(SyntaxKind.GetAccessorDeclaration), node)),
            PropertyDeclarationSyntax { ExpressionBody: { } arrow } property => property.WithExpressionBody(null).WithSemicolonToken(default).WithAccessorList(Getter(arrow)),
            IndexerDeclarationSyntax { ExpressionBody: { } arrow } indexer => indexer.WithExpressionBody(null).WithSemicolonToken(default).WithAccessorList(Getter(arrow)),

            // An initialiser runs before any constructor's body, and may make another object of its own class.
            BaseObjectCreationExpressionSyntax made when IsInInitializer(node) => ParenthesizedExpression(ConditionalExpression(Enter(node), made, ThrowExpression(LiteralExpression(SyntaxKind.NullLiteralExpression)))),
            _ => visited,
        };
    }

    private static bool IsFunction(SyntaxNode? node) => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax };

    private static bool IsInInitializer(SyntaxNode node) =>
        node.Parent is not (MemberAccessExpressionSyntax or ExpressionStatementSyntax)
        && node.Ancestors().FirstOrDefault(outer => IsFunction(outer) || outer is MemberDeclarationSyntax or AttributeSyntax or ParameterSyntax) is FieldDeclarationSyntax or PropertyDeclarationSyntax
        && node.Ancestors().Any(outer => outer is TypeDeclarationSyntax);

    private IEnumerable<StatementSyntax> Checked(BlockSyntax block, BlockSyntax original)
    {
        if (IsFunction(original.Parent)) yield return ExpressionStatement(Enter(original));
        var mayStop = !original.Ancestors().Any(outer => outer is FinallyClauseSyntax);
        foreach (var (index, statement) in block.Statements.Select((statement, index) => (index, statement)))
        {
            if (index > 0 && mayStop && statement is not LocalFunctionStatementSyntax) yield return Check(original);
            yield return statement;
        }
    }

    private static AccessorListSyntax Getter(ArrowExpressionClauseSyntax arrow) =>
        AccessorList([AccessorDeclaration(SyntaxKind.GetAccessorDeclaration, Block(Parsed("Enter(false);"), Statement(arrow.Expression, returns: true)))]);

    private BlockSyntax Body(ExpressionSyntax body, bool returns, SyntaxNode function) => Block(ExpressionStatement(Enter(function)), Statement(body, returns));

    private static StatementSyntax Statement(ExpressionSyntax body, bool returns) =>
        body is ThrowExpressionSyntax thrown ? ThrowStatement(thrown.Expression) : returns ? ReturnStatement(body) : ExpressionStatement(body);

    private static StatementSyntax Parsed(string call) => ParseStatement($"{TypedCode.Plumbing}.{call}");

    private StatementSyntax Check(SyntaxNode at) => Parsed($"Check({IsAsync(at)});");

    private ExpressionSyntax Enter(SyntaxNode at) => ParseExpression($"{TypedCode.Plumbing}.Enter({IsAsync(at)})");

    // Top-level code is the body of an async method.
    private string IsAsync(SyntaxNode at) => at.AncestorsAndSelf().FirstOrDefault(outer => IsFunction(outer) || outer is TypeDeclarationSyntax) is not { } function
        || (function.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword)) && Symbol(function) is { ReturnsVoid: false }) ? "true" : "false";

    private IMethodSymbol? Symbol(SyntaxNode function) => (function is ExpressionSyntax ? model.GetSymbolInfo(function).Symbol : model.GetDeclaredSymbol(function)) as IMethodSymbol;

    /// <summary>Whether the function's expression is its result. Null for an expression tree, which must stay as it was written.</summary>
    private bool? Returns(SyntaxNode function)
    {
        var isTree = function.AncestorsAndSelf().Any(outer => outer is LambdaExpressionSyntax && model.GetTypeInfo(outer).ConvertedType?.ContainingNamespace?.Name == "Expressions");
        return isTree || Symbol(function) is not { } method ? null : !method.ReturnsVoid && !(method.IsAsync && method.ReturnType is INamedTypeSymbol { Arity: 0 });
    }
}
