using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inspector.Client;

/// <summary>What the user typed, made into a script: "$0" becomes an identifier, and the variables that it names are declared after its usings.</summary>
internal sealed partial class TypedCode
{
    /// <summary>A letter, which stands for "$" and starts every name of ours. Being one character, it moves no position.</summary>
    public const char Mark = 'ǂ';

    public const string Plumbing = "global::Inspector.Prompt.Plumbing";

    public static readonly CSharpParseOptions Options = new(LanguageVersion.Latest, DocumentationMode.None, SourceCodeKind.Script);

    private readonly string _typed;
    private readonly int _preludeAt, _preludeLength;

    /// <param name="typed">The code.</param>
    /// <param name="variables">The type of each variable that the agent holds.</param>
    /// <param name="arguments">JSON, for "args".</param>
    /// <param name="declaresAll">Whether variables are declared although the code does not name them, as for completion.</param>
    /// <param name="assignedType">The type to which the code, an expression, is converted.</param>
    /// <param name="last">The variable that holds the last result, where the agent cannot name its type.</param>
    /// <param name="keptIn">The variable in which to keep this code's result.</param>
    public TypedCode(string typed, IEnumerable<ScriptVariable> variables, string? arguments = null, bool declaresAll = false, string? assignedType = null, string? last = null, string? keptIn = null)
    {
        _typed = typed;
        var root = Parse(typed);
        if (last is not null) root = root.ReplaceTokens(root.DescendantTokens().Where(token => token.Text == Mark + "_"), (token, _) => SyntaxFactory.Identifier(last).WithTriviaFrom(token));
        var text = keptIn is null ? root.ToFullString() : $"{root.ToFullString().Insert(root.Members[^1].SpanStart, $"var {keptIn} = ")}\n; {keptIn}";
        var named = root.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).ToHashSet();
        Declared = [.. root.Members.SelectMany(Declarations)];
        Declares = keptIn is not null || Declared.Count > 0 || root.Usings.Count > 0;

        var prelude = new StringBuilder("\n");
        foreach (var variable in variables)
        {
            var name = variable.Name.Replace('$', Mark);
            if (Wants(name)) prelude.Append(variable.Type).Append(" @").Append(name).Append(CultureInfo.InvariantCulture, $" => {Plumbing}.Get<{variable.Type}>({SymbolDisplay.FormatLiteral(variable.Name, quote: true)});");
        }

        if (named.Contains("args") && Wants("args") && !variables.Any(variable => variable.Name == "args"))
            prelude.Append(CultureInfo.InvariantCulture, $"global::System.Text.Json.JsonElement args => global::System.Text.Json.JsonDocument.Parse({SymbolDisplay.FormatLiteral(arguments ?? "null", quote: true)}).RootElement;");
        prelude.Append(assignedType is null ? "\n" : $"{Plumbing}.As<{assignedType}>(\n");
        (_preludeAt, _preludeLength) = (assignedType is null && root.Usings.Count > 0 ? root.Usings[^1].Span.End : 0, prelude.Length);
        Text = text.Insert(_preludeAt, prelude.ToString()) + (assignedType is null ? "" : "\n)");

        bool Wants(string name) => IsName(name) && (declaresAll || named.Contains(name)) && !Declared.Contains(name);
    }

    public string Text { get; }

    /// <summary>The names of its top-level variables, functions and types.</summary>
    public HashSet<string> Declared { get; }

    /// <summary>Whether later entries can build on it.</summary>
    public bool Declares { get; }

    public static bool IsName(string name) => SyntaxFacts.IsValidIdentifier(name);

    /// <summary>A name as long as "$_", and different for each count.</summary>
    public static string ResultName(int count) => $"{Mark}{(char)('\u4E00' + (count % 20_000))}";

    /// <summary>One of ours that the user has no business with.</summary>
    public static bool IsHidden(string name) => name is [Mark, > '\u007F' or 'G', ..];

    /// <summary>Only a "$" that turns out to be code is replaced, and none in a string or a comment.</summary>
    public static CompilationUnitSyntax Parse(string typed)
    {
        var root = SyntaxFactory.ParseCompilationUnit(Marked(typed), options: Options);
        if (!typed.Contains('$')) return root;
        var text = Shorthand().Replace(typed, found => root.FindToken(found.Index) is var token && token.IsKind(SyntaxKind.IdentifierToken) && token.SpanStart == found.Index ? Mark.ToString() : "$");
        return SyntaxFactory.ParseCompilationUnit(text, options: Options);
    }

    /// <summary>Its tokens, with "$0" as a name. The lexer would take that for a broken string, and read on to the line's end for each.</summary>
    public static IEnumerable<SyntaxToken> Lex(string typed) => SyntaxFactory.ParseTokens(Marked(typed), options: Options);

    public int PositionOf(int typed) => typed < _preludeAt ? typed : typed + _preludeLength;

    public CompileError Describe(Diagnostic diagnostic)
    {
        var start = diagnostic.Location.SourceSpan.Start;
        var before = _typed.AsSpan(0, Math.Min(start < _preludeAt ? start : Math.Max(start - _preludeLength, _preludeAt), _typed.Length));
        return new CompileError
        {
            Code = diagnostic.Id,
            Message = diagnostic.GetMessage(CultureInfo.InvariantCulture).Replace(Mark, '$'),
            Line = before.Count('\n') + 1,
            Column = before.Length - before.LastIndexOf('\n'),
        };
    }

    private static string Marked(string typed) => Shorthand().Replace(typed, Mark.ToString());

    [GeneratedRegex(@"(?<![\w$])\$(?=\w)")]
    private static partial Regex Shorthand();

    private static IEnumerable<string> Declarations(MemberDeclarationSyntax member) => member switch
    {
        GlobalStatementSyntax or FieldDeclarationSyntax => member.DescendantNodes(node => node is not (BlockSyntax or AnonymousFunctionExpressionSyntax))
            .Select(node => node switch
            {
                SingleVariableDesignationSyntax designation => designation.Identifier.ValueText,
                VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax } variable => variable.Identifier.ValueText,
                _ => null,
            }).OfType<string>(),
        _ => member.ChildTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).DefaultIfEmpty(""),
    };
}
