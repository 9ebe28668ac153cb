using System.Reflection;
using System.Reflection.Metadata;
using System.Text.RegularExpressions;

namespace Inspector.Analysis.Symbols;

/// <summary>Names a method as its author wrote it, from metadata alone.</summary>
internal static partial class MethodNames
{
    private const string TopLevel = "<Main>$";

    private static readonly Dictionary<string, string> Operators = new()
    {
        ["Addition"] = "+",
        ["Subtraction"] = "-",
        ["Multiply"] = "*",
        ["Division"] = "/",
        ["Modulus"] = "%",
        ["Equality"] = "==",
        ["Inequality"] = "!=",
        ["LessThan"] = "<",
        ["GreaterThan"] = ">",
        ["LessThanOrEqual"] = "<=",
        ["GreaterThanOrEqual"] = ">=",
        ["BitwiseAnd"] = "&",
        ["BitwiseOr"] = "|",
        ["ExclusiveOr"] = "^",
        ["LeftShift"] = "<<",
        ["RightShift"] = ">>",
        ["UnsignedRightShift"] = ">>>",
        ["UnaryPlus"] = "+",
        ["UnaryNegation"] = "-",
        ["LogicalNot"] = "!",
        ["OnesComplement"] = "~",
        ["Increment"] = "++",
        ["Decrement"] = "--",
        ["True"] = "true",
        ["False"] = "false",
    };

    /// <summary>A frame's name, and its member.</summary>
    public static (string Name, string Member) Of(MetadataReader reader, MethodDefinitionHandle handle)
    {
        var method = reader.GetMethodDefinition(StateMachines.AuthorOf(reader, handle));
        var (name, type) = (reader.GetString(method.Name), method.GetDeclaringType());
        var signature = method.DecodeSignature(new SignatureNames(reader), method);
        var (generic, parameters) = (TypeNames.Parameters(reader, method.GetGenericParameters()), Parameters(reader, method, signature));
        if (GeneratedName.Of(name) is not { Kind: 'b' or 'g' } inner) return Member(reader, type, name, (method.Attributes & MethodAttributes.SpecialName) != 0, new(generic, parameters, signature.ReturnType));

        // The compiler's name tells the member around a lambda or a local function, but not which overload.
        var own = inner.Kind == 'b' ? "lambda" : inner.Tail[Math.Min(2, inner.Tail.Length)..].Split('|')[0] + generic;
        var (outer, member) = Member(reader, type, inner.Authored, isSpecial: true, null);
        return ($"{own}({string.Join(", ", parameters)}) in {outer}", member);
    }

    private static (string Name, string Member) Member(MetadataReader reader, TypeDefinitionHandle type, string name, bool isSpecial, Signature? signature)
    {
        var (owner, plain) = (TypeNames.Qualified(reader, type), TypeNames.Plain(reader, type));
        var (list, typeName) = (signature is null ? "" : $"({string.Join(", ", signature.Parameters)})", plain.Split('.')[^1]);
        switch (name)
        {
            case TopLevel:
                return ("top-level statements", plain + ".Main");
            case "<Main>":
                return ($"{owner}.Main{list}", plain + ".Main");
            case ".ctor" or ".cctor":
                return ($"{(name == ".ctor" ? "new" : "static")} {owner}{list}", $"{plain}.{typeName}");
            case "Finalize" when signature is { Parameters: [] }:
                return ($"{owner}.~{typeName}()", plain + ".Finalize");
        }

        // An explicit implementation has its interface before its name, with all namespaces.
        var dot = name.LastIndexOf('.');
        if (dot > 0) (owner, name) = ($"{owner}.{Qualifiers().Replace(name[..dot], "").Replace(",", ", ", StringComparison.Ordinal)}", name[(dot + 1)..]);
        switch (isSpecial ? name.Split('_', 2) : [])
        {
            case [("get" or "set" or "add" or "remove") and var accessor, var property]:
                var index = string.Join(", ", signature?.Parameters.SkipLast(accessor == "get" ? 0 : 1) ?? []);
                return ($"{owner}.{(index.Length > 0 ? $"this[{index}]" : property)}.{accessor}", $"{plain}.{property}");
            case ["op", ("Implicit" or "Explicit") and var how]:
                return ($"{owner}.{how.ToLowerInvariant()} operator {signature?.Result}".TrimEnd() + list, $"{plain}.{name}");
            case ["op", var word] when Operators.TryGetValue(word, out var sign):
                return ($"{owner}.operator {sign}{list}", $"{plain}.{name}");
            default:
                return ($"{owner}.{name}{signature?.Generic}{list}", $"{plain}.{name}");
        }
    }

    private static List<string> Parameters(MetadataReader reader, MethodDefinition method, MethodSignature<string> signature)
    {
        var types = signature.ParameterTypes.ToList();
        foreach (var parameter in method.GetParameters().Select(reader.GetParameter))
        {
            var index = parameter.SequenceNumber - 1;
            var word = (parameter.Attributes & (ParameterAttributes.In | ParameterAttributes.Out)) switch { ParameterAttributes.In => "in ", ParameterAttributes.Out => "out ", _ => null };
            if (word is not null && types.ElementAtOrDefault(index)?.StartsWith(SignatureNames.ByReference, StringComparison.Ordinal) == true) types[index] = word + types[index][SignatureNames.ByReference.Length..];
        }

        // A local function gets what it captures as further parameters.
        types.RemoveAll(type => type.Contains("<>c__DisplayClass", StringComparison.Ordinal));
        return types;
    }

    [GeneratedRegex(@"(global::)?(\w+\.)+")]
    private static partial Regex Qualifiers();

    private sealed record Signature(string Generic, List<string> Parameters, string Result);
}
