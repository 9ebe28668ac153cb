using Inspector.Agent.Types;

namespace Inspector.Agent.Displays.Expressions;

internal static class Operators
{
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["+"] = "Addition",
        ["-"] = "Subtraction",
        ["*"] = "Multiply",
        ["/"] = "Division",
        ["%"] = "Modulus",
        ["=="] = "Equality",
        ["!="] = "Inequality",
        ["<"] = "LessThan",
        [">"] = "GreaterThan",
        ["<="] = "LessThanOrEqual",
        [">="] = "GreaterThanOrEqual",
        ["&"] = "BitwiseAnd",
        ["|"] = "BitwiseOr",
        ["^"] = "ExclusiveOr",
    };

    public static object? Apply(string symbol, object?[] operands, Interpreter interpreter) => (symbol, operands) switch
    {
        ("!", [bool truth]) => !truth,
        ("object", [var value]) => value,
        ("string", [null or string]) or (not "!", [null]) => operands[0],
        (_, [{ } value]) when TypeNames.FromKeyword(symbol) is { } type => Numbers.Cast(value, Type.GetTypeCode(type)) ?? Declared("op_Explicit", symbol, operands, interpreter, type),
        (_, [{ } value]) => (Numbers.Is(value) ? Numbers.Unary(symbol, value) : null) ?? Declared(symbol == "-" ? "op_UnaryNegation" : "op_LogicalNot", symbol, operands, interpreter),
        ("+", [string, _] or [_, string]) => interpreter.Bind([typeof(string).GetMethod(nameof(string.Concat), [typeof(object), typeof(object)])!], null, operands)!(),
        ("==" or "!=", [null, _] or [_, null]) => (operands[0] == operands[1]) == (symbol == "=="),
        ("<" or ">" or "<=" or ">=", [null, _] or [_, null]) => false,
        (_, [null, _] or [_, null]) => null,
        ("==" or "!=" or "^" or "&" or "|", [bool left, bool right]) => symbol switch { "==" => left == right, "&" => left & right, "|" => left | right, _ => left != right },
        (_, [{ } left, { } right]) when Numbers.Is(left) && Numbers.Is(right) =>
            Numbers.Binary(symbol, left, right) ?? interpreter.Fail(symbol is "/" or "%" ? "division by zero" : $"`{symbol}` does not apply to these numbers"),
        _ => Declared("op_" + Methods.GetValueOrDefault(symbol), symbol, operands, interpreter),
    };

    private static object? Declared(string name, string symbol, object?[] operands, Interpreter interpreter, Type? result = null)
    {
        var types = operands.OfType<object>().Select(operand => operand.GetType()).ToList();
        var candidates = types.SelectMany(type => Members.Methods(TypeShape.Levels(type), typeof(object), name).Concat(result is null ? [] : Members.Methods([type], typeof(object), "op_Implicit")))
            .Where(method => result is null || method.ReturnType == result);
        if (interpreter.Bind(candidates, null, operands) is { } call) return call();
        return symbol is "==" or "!=" && !types.Exists(type => type.IsValueType)
            ? (operands[0] == operands[1]) == (symbol == "==")
            : interpreter.Fail($"`{symbol}` does not apply to {string.Join(" and ", types.Select(type => $"`{TypeNames.Short(type)}`"))}");
    }
}
