using System.Globalization;
using System.Text;

namespace Inspector.Protocol;

/// <summary>Reads paths such as Shop.Store.Bins["north"].Items[3]. After the first error it only unwinds.</summary>
public sealed class PathParser
{
    private const string Escapes = "nrt0\\\"'", Escaped = "\n\r\t\0\\\"'";

    private readonly string _text;
    private int _position;
    private Failure? _failure;

    private PathParser(string text) => _text = text;

    private bool AtEnd => _failure is not null || _position >= _text.Length;

    public static Outcome<List<PathStep>> Parse(string path)
    {
        if (path.Length > Limits.PathChars) return new Failure(ErrorCode.Limit, $"A path has at most {Limits.PathChars} characters.");

        var parser = new PathParser(path.Trim());
        List<PathStep> steps = [];
        while (!parser.AtEnd)
        {
            if (steps.Count == 0 || parser.Take('.')) steps.Add(parser.Call(parser.Name(depth: 0)));
            else if (parser.Take('[')) steps.Add(parser.Index());
            else parser.Expected("'.' or '['");
        }

        return parser._failure is { } failure ? failure : steps;
    }

    private NameStep Name(int depth)
    {
        SkipSpaces();
        var name = Take('"') ? Quoted('"') : Run(PathText.IsNameChar, "a name");
        return new NameStep(name, !Take('<') ? [] : depth == 0 && Omitted() is { } omitted ? omitted : Types(depth + 1, '>'));
    }

    /// <summary>The rest of &lt;&gt; or &lt;,&gt;, which name a generic type itself. Null where type arguments follow.</summary>
    private List<TypeSyntax>? Omitted()
    {
        SkipSpaces();
        if (AtEnd || _text[_position] is not (',' or '>')) return null;
        List<TypeSyntax> types = [TypeSyntax.Omitted];
        while (Take(',')) types.Add(TypeSyntax.Omitted);
        Require('>');
        return types;
    }

    private NameStep Call(NameStep name)
    {
        if (!Take('(')) return name;
        var argument = Take('"') ? Quoted('"') : "";
        Require(')');
        return name with { Argument = argument };
    }

    private List<TypeSyntax> Types(int depth, char close)
    {
        List<TypeSyntax> types = [];
        if (depth > Limits.PathTypeDepth) _failure ??= new Failure(ErrorCode.Limit, $"Type arguments nest at most {Limits.PathTypeDepth} deep.");
        while (_failure is null && (types.Count == 0 || Take(','))) types.Add(Type(depth));
        Require(close);
        return types;
    }

    private TypeSyntax Type(int depth)
    {
        var elements = Take('(') ? Types(depth + 1, ')') : [];
        List<NameStep> names = [];
        while (elements.Count == 0 && _failure is null && (names.Count == 0 || Take('.'))) names.Add(Name(depth));

        var suffix = "";
        while (suffix.Length < Limits.PathTypeDepth)
        {
            if (Take('?')) suffix += "?";
            else if (Take('[') && Require(']')) suffix += "[]";
            else break;
        }

        return new TypeSyntax(names, elements, suffix);
    }

    private IndexStep Index()
    {
        var index = Take('"') ? new IndexStep(Quoted('"'), '"')
            : Take('\'') ? new IndexStep(Quoted('\''), '\'')
            : new IndexStep(Run(static c => c != ']', "an index or a key").Trim(), null);
        Require(']');
        return index;
    }

    private string Quoted(char quote)
    {
        var text = new StringBuilder();
        while (!AtEnd && _text[_position] != quote)
        {
            var c = _text[_position++];
            text.Append(c == '\\' ? Escape() : c);
        }

        Require(quote);
        return text.ToString();
    }

    private char Escape()
    {
        var rest = _text.AsSpan(_position);
        if (rest is [var letter, ..] && Escapes.IndexOf(letter) is >= 0 and var known)
        {
            _position++;
            return Escaped[known];
        }

        if (rest is ['u', _, _, _, _, ..] && ushort.TryParse(rest[1..5], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            _position += 5;
            return (char)code;
        }

        Expected(@"an escape such as \\, \n or \u00e9");
        return default;
    }

    private string Run(Func<char, bool> belongs, string what)
    {
        var start = _position;
        while (!AtEnd && belongs(_text[_position])) _position++;
        if (_position == start) Expected(what);
        return _text[start.._position];
    }

    private bool Take(char c)
    {
        SkipSpaces();
        if (AtEnd || _text[_position] != c) return false;
        _position++;
        return true;
    }

    private bool Require(char c)
    {
        if (!Take(c)) Expected($"'{c}'");
        return _failure is null;
    }

    private void SkipSpaces()
    {
        while (!AtEnd && _text[_position] == ' ') _position++;
    }

    private void Expected(string what) => _failure ??= new Failure(
        ErrorCode.BadRequest,
        $"The path needs {what} at {(_position < _text.Length ? $"character {_position + 1}" : "its end")}. A path reads like Shop.Store.Bins[\"north\"].Items[3].");
}
