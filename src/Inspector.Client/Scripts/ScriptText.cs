using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Inspector.Client;

internal enum Colouring
{
    Keyword,
    Text,
    Number,
    Comment,
}

/// <summary>What can be told of an entry from its text alone.</summary>
internal static class ScriptText
{
    /// <summary>False where the next line should go on with it, as after an open brace.</summary>
    public static bool IsComplete(string code) =>
        CompilerStack.Read(code, static code => ScriptSize.Obstacle(code) is not null || SyntaxFactory.IsCompleteSubmission(CSharpSyntaxTree.Create(TypedCode.Parse(code), TypedCode.Options)));

    public static IEnumerable<(int Start, int Length, Colouring Colouring)> Colour(string code) => CompilerStack.Read(code, static code => Pieces(code).ToList());

    /// <summary>UTF-8, or UTF-16 or UTF-32 with or without a mark, and any line ends.</summary>
    /// <exception cref="DecoderFallbackException">The bytes are no such text.</exception>
    public static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static IEnumerable<(int Start, int Length, Colouring Colouring)> Pieces(string code)
    {
        if (ScriptSize.Obstacle(code) is not null) yield break;
        foreach (var token in TypedCode.Lex(code))
        {
            foreach (var comment in token.GetAllTrivia().Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia))
                yield return (comment.SpanStart, comment.Span.Length, Colouring.Comment);

            Colouring? colouring = token.IsKeyword() || token.Text is "var" or "await" or "async" or "record" ? Colouring.Keyword
                : token.IsKind(SyntaxKind.NumericLiteralToken) ? Colouring.Number
                : token.Text.Contains('"') || token.IsKind(SyntaxKind.CharacterLiteralToken) ? Colouring.Text
                : null;
            if (colouring is { } found) yield return (token.SpanStart, token.Span.Length, found);
        }
    }
}
