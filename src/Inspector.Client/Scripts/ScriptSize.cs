using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inspector.Client;

/// <summary>
/// Measures an entry before it is parsed. The compiler recurses on nesting and on chains, and so do the app's type loader and JIT:
/// a stack overflow would end the tool or the app.
/// </summary>
internal static partial class ScriptSize
{
    private static string TooDeep => $"The code's brackets are over {Limits.ScriptDepth} deep.";

    /// <summary>Why the code is not even parsed, or null.</summary>
    public static string? Obstacle(string code)
    {
        if (code.Length > Limits.ScriptChars) return $"The code is longer than {Limits.ScriptChars} characters.";

        // The lexer itself recurses on these, so they are counted in the bare text.
        if (Interpolation().Count(code) > Limits.ScriptInterpolations) return $"The code has over {Limits.ScriptInterpolations} interpolated strings.";
        if (Interpolation().Match(code) is { Success: true } first && IsTooDeep(code.AsSpan(first.Index))) return TooDeep;
        if (NestsInterpolations(code)) return $"The code's interpolated strings are over {Limits.ScriptInterpolationDepth} deep.";
        if (Directive().Matches(code).Any(line => line.Length > Limits.ScriptChainTokens)) return $"The code has an #if of over {Limits.ScriptChainTokens} characters.";
        return TypeNesting(Tokens(code)) ?? Nesting(Tokens(code));
    }

    // With room to spare, since brackets in strings and comments count here too.
    private static bool IsTooDeep(ReadOnlySpan<char> text)
    {
        var depth = 0;
        foreach (var letter in text)
        {
            depth = Math.Max(depth + letter switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 }, 0);
            if (depth > 2 * Limits.ScriptDepth) return true;
        }

        return false;
    }

    // The compiler reads each such string again for every one around it. One counts as around those that start in deeper braces.
    private static bool NestsInterpolations(string code)
    {
        var (open, depth) = (new Stack<int>(), 0);
        foreach (var mark in InterpolationOrBrace().EnumerateMatches(code))
        {
            depth += code[mark.Index] switch { '{' => 1, '}' => -1, _ => 0 };
            if (code[mark.Index] != '$') continue;
            while (open.TryPeek(out var began) && began >= depth) open.Pop();
            open.Push(depth);
            if (open.Count > Limits.ScriptInterpolationDepth) return true;
        }

        return false;
    }

    // An interpolated string is one token, so it is split again without what would hide its holes.
    private static IEnumerable<SyntaxToken> Tokens(string code) =>
        TypedCode.Lex(code).SelectMany(token => token.IsKind(SyntaxKind.InterpolatedStringToken) ? TypedCode.Lex(Hiding().Replace(token.Text, " ")) : [token]);

    // A chain goes on inside its brackets, and after them from where it was.
    private static string? Nesting(IEnumerable<SyntaxToken> tokens)
    {
        var (outer, chain, last) = (new Stack<int>(), 0, "");
        foreach (var text in tokens.Select(token => token.Text))
        {
            var startsAnew = last is "," || (last is ";" or "}" && text is [var first, ..] and not ("else" or "is" or "as" or "with" or "switch") && (last == ";" || char.IsLetter(first)));
            if (startsAnew) chain = outer.TryPeek(out var start) ? start : 0;
            if (++chain > Limits.ScriptChainTokens) return $"The code has a chain of over {Limits.ScriptChainTokens} names and operators. Split it into statements.";
            if (text is "(" or "[" or "{") outer.Push(chain);
            else if (text is ")" or "]" or "}" && outer.TryPop(out var before)) chain = before;
            if (outer.Count > Limits.ScriptDepth) return TooDeep;
            last = text;
        }

        return null;
    }

    // Whether "<" compares is not known yet, so it counts until something comes that no type has.
    private static string? TypeNesting(IEnumerable<SyntaxToken> tokens)
    {
        var (arguments, suffixes, last) = (0, 0, "");
        foreach (var token in tokens)
        {
            suffixes = token.Text switch { "*" or "?" or "[" when last != "[" => suffixes + 1, "]" => suffixes, "," when last is "[" or "," => suffixes, _ => 0 };
            last = token.Text;
            arguments = token.Text switch
            {
                "<" => arguments + 1,
                ">" => Math.Max(arguments - 1, 0),
                "." or "," or "::" or "(" or ")" or "[" or "]" or "*" or "?" => arguments,
                _ => token.IsKind(SyntaxKind.IdentifierToken) || token.IsKeyword() ? arguments : 0,
            };
            if (Math.Max(arguments, suffixes) > Limits.ScriptTypeDepth) return $"The code has a type that is over {Limits.ScriptTypeDepth} deep.";
        }

        return null;
    }

    [GeneratedRegex(@"\$@*""")]
    private static partial Regex Interpolation();

    [GeneratedRegex(@"\$@*""|[{}]")]
    private static partial Regex InterpolationOrBrace();

    [GeneratedRegex(@"#\s*(el)?if.*")]
    private static partial Regex Directive();

    [GeneratedRegex("""["'/#$@\\]""")]
    private static partial Regex Hiding();
}
