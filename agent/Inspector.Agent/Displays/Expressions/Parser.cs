using Inspector.Agent.Types;

namespace Inspector.Agent.Displays.Expressions;

/// <summary>Parses with C#'s precedence. Source that it cannot read becomes an <see cref="Invalid"/>.</summary>
internal sealed class Parser
{
    private static readonly string[][] Levels = [["??"], ["||"], ["&&"], ["|"], ["^"], ["&"], ["==", "!="], ["<", ">", "<=", ">=", "is"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]];

    private readonly List<object> _tokens;
    private int _at;
    private Invalid? _invalid;

    private Parser(List<object> tokens) => _tokens = tokens;

    private string? Next => Peek(0);

    public static Expression Parse(string source)
    {
        var parser = new Parser(Lexer.Split(source));

        // This also bounds how deep the parser and the interpreter recurse.
        if (parser._tokens.Count > Limits.ExpressionTokens) return new Invalid($"the expression has over {Limits.ExpressionTokens} parts");
        var parsed = parser.Conditional();
        return parser._at < parser._tokens.Count ? parser.Unexpected() : parser._invalid ?? parsed;
    }

    private static bool IsName(string? token) => token is [var first, ..] && (char.IsLetter(first) || first is '_' or '$');

    private string? Peek(int ahead) => _tokens.ElementAtOrDefault(_at + ahead) as string;

    private bool Take(string token)
    {
        if (Next != token) return false;
        _at++;
        return true;
    }

    private Invalid Unexpected()
    {
        _invalid ??= new Invalid(_at >= _tokens.Count ? "the expression is cut short" : Next is null ? "a literal is out of place" : $"`{Next}` is out of place");
        _at = _tokens.Count;
        return _invalid;
    }

    private Expression Conditional()
    {
        var condition = Binary(0);
        if (!Take("?")) return condition;
        var whenTrue = Conditional();
        return Take(":") ? new Operation("?", condition, whenTrue, Conditional()) : Unexpected();
    }

    private Expression Binary(int level)
    {
        if (level == Levels.Length) return Unary();
        var left = Binary(level + 1);
        while (Next is { } symbol && Levels[level].Contains(symbol))
        {
            _at++;
            var isNegated = symbol == "is" && Take("not");
            left = new Operation(symbol, left, Binary(level + 1));
            if (isNegated) left = new Operation("!", left);
        }

        return left;
    }

    private Expression Unary()
    {
        if (Next is "!" or "-" or "+" or "~") return new Operation((string)_tokens[_at++], Unary());
        if (Next != "(" || Peek(1) is not { } keyword || TypeNames.FromKeyword(keyword) is null || Peek(2) != ")") return Postfix(Primary());
        _at += 3;
        return new Operation(keyword, Unary());
    }

    private Expression Primary()
    {
        if (_tokens.ElementAtOrDefault(_at) is Expression literal)
        {
            _at++;
            _invalid ??= literal as Invalid;
            return literal;
        }

        if (Take("(")) return Conditional() is var inner && Take(")") ? new Operation("(", inner) : Unexpected();
        if (!IsName(Next)) return Unexpected();
        return (string)_tokens[_at++] switch
        {
            "null" => new Literal(null),
            "true" => new Literal(true),
            "false" => new Literal(false),
            "nameof" when Take("(") => Arguments(")") is [Access { Name: { } named }] ? new Literal(named) : Unexpected(),
            var name => new Access(null, name, Take("(") ? Arguments(")") : null),
        };
    }

    private Expression Postfix(Expression target)
    {
        while (true)
        {
            var isConditional = Next == "?." || (Next == "?" && Peek(1) == "[" && Take("?"));
            if (Take("[")) target = new Access(target, null, Arguments("]"), isConditional);
            else if (Take(".") || Take("?.")) target = IsName(Next) ? new Access(target, (string)_tokens[_at++], Take("(") ? Arguments(")") : null, isConditional) : Unexpected();
            else if (Next != "!" || Peek(1) is not ("." or "[") || !Take("!")) return target;
        }
    }

    private List<Expression> Arguments(string close)
    {
        List<Expression> arguments = [];
        if (Take(close)) return arguments;
        do arguments.Add(Conditional());
        while (Take(","));
        if (!Take(close)) Unexpected();
        return arguments;
    }
}
