using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inspector.Client;

/// <summary>Completion from the compiler's own lookup. Roslyn's workspaces would do more, and take seconds to start.</summary>
internal static class Completer
{
    private static readonly string[] Keywords =
        "await break case catch class continue default else false finally for foreach from group if in is let nameof new null orderby record return select switch throw true try typeof using var where while with bool byte char decimal double float int long object string void".Split(' ');

    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.MinimallyQualifiedFormat
        .WithMemberOptions(SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters).RemoveMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static Completions At(CSharpCompilation compilation, TypedCode code, string typed, int caret)
    {
        var start = caret;
        while (start > 0 && (SyntaxFacts.IsIdentifierPartCharacter(typed[start - 1]) || typed[start - 1] == '$')) start--;

        var (tree, position, prefix) = (compilation.SyntaxTrees[0], code.PositionOf(start), typed[start..caret].Replace('$', TypedCode.Mark));
        var (model, before) = (compilation.GetSemanticModel(tree), tree.GetRoot().FindToken(Math.Max(position - 1, 0)));
        var items = IsInText(tree.GetRoot(), code.PositionOf(caret)) || prefix is [>= '0' and <= '9', ..] ? [] : Items(model, before, position, prefix);
        return new Completions { Start = start, Items = [.. items.Take(Limits.Completions)], Signatures = Signatures(model, before, position) };
    }

    private static bool IsInText(SyntaxNode root, int position) =>
        position > 0 && (root.FindTrivia(position - 1).Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
            || (root.FindToken(position - 1) is var token && token.Kind() is SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken or SyntaxKind.InterpolatedStringTextToken && position > token.SpanStart));

    private static IEnumerable<Completion> Items(SemanticModel model, SyntaxToken before, int position, string prefix)
    {
        var isMember = before.IsKind(SyntaxKind.DotToken);
        var symbols = (isMember ? Members(model, before) : model.LookupSymbols(position))
            .Where(symbol => symbol.CanBeReferencedByName && symbol.Name.Contains(prefix, StringComparison.OrdinalIgnoreCase) && !TypedCode.IsHidden(symbol.Name));
        var named = symbols.GroupBy(symbol => symbol.Name)
            .OrderBy(same => !same.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).ThenBy(same => same.First() is INamespaceOrTypeSymbol or IMethodSymbol { IsExtensionMethod: true } or { ContainingType.SpecialType: SpecialType.System_Object })
            .ThenBy(same => same.Key, StringComparer.OrdinalIgnoreCase);
        var words = isMember || prefix.Length == 0 ? [] : Keywords.Where(word => word.StartsWith(prefix, StringComparison.Ordinal)).Select(word => new Completion { Label = word, Kind = "keyword" });
        return words.Concat(named.Select(same => Describe(same.MinBy(symbol => (symbol as IMethodSymbol)?.Parameters.Length)!, same.Count())));
    }

    private static IEnumerable<ISymbol> Members(SemanticModel model, SyntaxToken dot)
    {
        var left = dot.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            QualifiedNameSyntax qualified => qualified.Left,
            MemberBindingExpressionSyntax binding => binding.Ancestors().OfType<ConditionalAccessExpressionSyntax>().FirstOrDefault(outer => outer.OperatorToken.Span.End == dot.SpanStart)?.Expression,
            _ => null,
        };
        if (left is null) return [];

        // An unfinished "a.b." parses as a type's name, so it is bound again as the expression that it may be.
        var asExpression = SyntaxFactory.ParseExpression(left.ToString());
        var symbol = left is NameSyntax ? model.GetSpeculativeSymbolInfo(left.SpanStart, asExpression, SpeculativeBindingOption.BindAsExpression).Symbol : model.GetSymbolInfo(left).Symbol;
        if (symbol is INamespaceOrTypeSymbol container) return model.LookupStaticMembers(dot.SpanStart, container);

        var type = left is NameSyntax ? model.GetSpeculativeTypeInfo(left.SpanStart, asExpression, SpeculativeBindingOption.BindAsExpression).Type : model.GetTypeInfo(left).Type;
        return type is null or IErrorTypeSymbol ? [] : model.LookupSymbols(dot.SpanStart, type, includeReducedExtensionMethods: true).Where(member => !member.IsStatic && member is not ITypeSymbol);
    }

    private static Completion Describe(ISymbol symbol, int overloads) => new()
    {
        Label = symbol.Name.Replace(TypedCode.Mark, '$'),
        Kind = symbol switch { IMethodSymbol => "method", IPropertySymbol => "property", ITypeSymbol => "type", INamespaceSymbol => "namespace", _ => "variable" },
        Detail = symbol switch
        {
            IMethodSymbol => symbol.ToDisplayString(Format) + (overloads > 1 ? $" (+{overloads - 1})" : ""),
            _ => (symbol switch { IPropertySymbol property => property.Type, IFieldSymbol field => field.Type, ILocalSymbol local => local.Type, IParameterSymbol parameter => parameter.Type, _ => null })?.ToDisplayString(Format),
        },
    };

    private static List<string> Signatures(SemanticModel model, SyntaxToken before, int position)
    {
        var call = before.Parent?.AncestorsAndSelf().OfType<ArgumentListSyntax>().FirstOrDefault(list => list.SpanStart < position && (list.CloseParenToken.IsMissing || position <= list.CloseParenToken.SpanStart))?.Parent;
        IEnumerable<ISymbol> overloads = call switch
        {
            InvocationExpressionSyntax invocation => model.GetMemberGroup(invocation.Expression),
            ObjectCreationExpressionSyntax creation => (model.GetSymbolInfo(creation.Type).Symbol as INamedTypeSymbol)?.InstanceConstructors.Where(constructor => model.IsAccessible(position, constructor)) ?? [],
            _ => [],
        };
        return [.. overloads.OfType<IMethodSymbol>().OrderBy(method => method.Parameters.Length).Take(Limits.Signatures).Select(method => method.ToDisplayString(Format))];
    }
}
