using System.IO.Enumeration;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes;

/// <summary>Such as Shop.Repo&lt;T&gt;.Get(int). It is matched against metadata, so looking for a method loads no type.</summary>
internal sealed class MethodPattern
{
    private const string LambdaSuffix = ".lambda";

    private readonly string _type, _innermost, _method;
    private readonly string? _parameters;

    private MethodPattern(string type, string method, string? parameters) => (_type, _innermost, _method, _parameters) = (type, type[(type.LastIndexOf('.') + 1)..], method, parameters);

    /// <summary>Whether it is the method's lambdas that are meant, as in Checkout.PlaceAsync.lambda.</summary>
    private bool IsLambda { get; init; }

    public bool HasWildcard => _type.Contains('*') || _method.Contains('*');

    public static Outcome<MethodPattern> Parse(string text)
    {
        var (name, parameters) = text.Trim().Split('(', 2) is [var head, var rest] ? (head, rest) : (text.Trim(), null);
        if (parameters is not (null or [.., ')'])) return new Failure(ErrorCode.BadRequest, $"'{text}' has a bracket that is not closed.");

        name = WithoutTypeArguments(name.StartsWith("new ", StringComparison.Ordinal) ? name[4..] + "..ctor" : name).Replace('+', '.');
        var isLambda = name.EndsWith(LambdaSuffix, StringComparison.Ordinal) && name.Count(letter => letter == '.') > 1;
        if (isLambda) name = name[..^LambdaSuffix.Length];
        var dot = name.Contains("..", StringComparison.Ordinal) ? name.LastIndexOf("..", StringComparison.Ordinal) : name.LastIndexOf('.');
        return dot <= 0 || dot == name.Length - 1
            ? new Failure(ErrorCode.BadRequest, $"'{text}' is no method. Give its type too, as in Checkout.PlaceAsync or *.PlaceAsync.")
            : new MethodPattern(name[..dot], name[(dot + 1)..], parameters is null ? null : Plain(parameters[..^1])) { IsLambda = isLambda };
    }

    /// <summary>With the types around it and without type parameters. Null for a compiler's own.</summary>
    public static string? NameOf(MetadataReader reader, TypeDefinition type)
    {
        var name = TypeNames.WithoutArity(GeneratedNames.AuthoredTypeName(reader.GetString(type.Name)));
        if (name.StartsWith('<')) return null;
        if (type.IsNested) return NameOf(reader, reader.GetTypeDefinition(type.GetDeclaringType())) is { } outer ? outer + "." + name : null;
        return type.Namespace.IsNil ? name : reader.GetString(type.Namespace) + "." + name;
    }

    /// <summary>The token and the full name of each method.</summary>
    public IEnumerable<(int Token, string Name)> In(AssemblyMetadata metadata)
    {
        // A wildcard reaches into the framework only by naming a namespace there.
        var reader = metadata.Reader;
        var isAnchored = _type.Contains('*') && AssemblyRanks.Of(metadata.Assembly) == AssemblyRank.Framework;
        if (isAnchored && (_type.IndexOf('.') is var dot && (dot < 0 || dot > _type.IndexOf('*')))) yield break;
        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);
            if (!_innermost.Contains('*') && !reader.StringComparer.StartsWith(type.Name, _innermost) && !reader.StringComparer.StartsWith(type.Name, "<")) continue;
            var isClosure = type.IsNested && reader.StringComparer.StartsWith(type.Name, "<>c");
            if (NameOf(reader, isClosure ? reader.GetTypeDefinition(type.GetDeclaringType()) : type) is not { } owner || !(Fits(_type, owner) || (!isAnchored && Fits("*." + _type, owner)))) continue;
            foreach (var found in type.GetMethods())
            {
                var method = reader.GetMethodDefinition(found);
                var name = reader.GetString(method.Name);
                if ((isClosure && !name.StartsWith('<')) || !(IsLambda ? IsLambdaOf(name, owner) : IsNamed(name, owner)) || (HasWildcard && method.RelativeVirtualAddress == 0)) continue;
                if (_parameters is null || _parameters == Plain(string.Join(',', ParameterNames.Of(reader, method)))) yield return (MetadataTokens.GetToken(found), $"{owner}.{name}");
            }
        }
    }

    private static bool Fits(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

    private static string WithoutTypeArguments(string name)
    {
        var (plain, depth) = (new StringBuilder(), 0);
        foreach (var letter in name)
        {
            if (letter == '<') depth++;
            else if (letter == '>') depth--;
            else if (depth == 0 && !char.IsWhiteSpace(letter)) plain.Append(letter);
        }

        return string.Join('.', plain.ToString().Split('.').Select(TypeNames.WithoutArity));
    }

    // Without namespaces, modifiers and marks of nullability, none of which tells two overloads apart in C#. A nullable number's mark does.
    private static string Plain(string parameters)
    {
        var (plain, word) = (new StringBuilder(), new StringBuilder());
        foreach (var letter in parameters + " ")
        {
            if (char.IsLetterOrDigit(letter) || letter == '_')
            {
                word.Append(letter);
                continue;
            }

            var text = word.ToString();
            if (letter != '.' && text is not ("params" or "this" or "readonly" or "scoped")) plain.Append(text is "out" or "in" ? "ref" : text);
            if (letter is not ('.' or ' ') && !(letter == '?' && text is "string" or "object")) plain.Append(letter);
            word.Clear();
        }

        return plain.ToString();
    }

    private bool IsLambdaOf(string name, string owner) =>
        name.LastIndexOf(">b__", StringComparison.Ordinal) is > 0 and var end && IsNamed(name[1..end] is "<Main>$" ? "Main" : name[1..end], owner);

    private bool IsNamed(string name, string owner)
    {
        if (name is ".ctor" or ".cctor") return _method == name || (name == ".ctor" && (_method is "*" or "new" || ("." + owner).EndsWith("." + _method, StringComparison.Ordinal)));
        if (name.StartsWith('<')) return name.Contains($">g__{_method}|", StringComparison.Ordinal);

        // An explicit implementation has its interface in front.
        name = name[(name.LastIndexOf('.') + 1)..];
        return Fits(_method, name) || name == "get_" + _method || name == "set_" + _method;
    }
}
