using System.Text;

namespace Inspector.Agent.Types;

/// <summary>Types as C# writes them.</summary>
internal sealed class TypeNames
{
    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(byte)] = "byte",
        [typeof(sbyte)] = "sbyte",
        [typeof(char)] = "char",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(nint)] = "nint",
        [typeof(nuint)] = "nuint",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(string)] = "string",
        [typeof(object)] = "object",
        [typeof(void)] = "void",
    };

    private readonly StringBuilder _text = new();
    private readonly bool _qualified;

    private TypeNames(bool qualified) => _qualified = qualified;

    public static string Short(Type type) => new TypeNames(qualified: false).Spell(type);

    public static string Qualified(Type type) => new TypeNames(qualified: true).Spell(type);

    public static Type? FromKeyword(string keyword) => Keywords.FirstOrDefault(entry => entry.Value == keyword).Key;

    public static string WithoutArity(string name) => name.IndexOf('`') is > 0 and var tick ? name[..tick] : name;

    /// <summary>An explicit implementation's name, such as System.Collections.IEnumerator.Current, as IEnumerator.Current.</summary>
    public static string WithoutNamespaces(string member)
    {
        if (member.LastIndexOf('.') is not (> 0 and var last)) return member;
        var text = new StringBuilder();
        for (int start = 0, i = 0; i <= last; i++)
        {
            if (i < last && member[i] is not ('<' or '>' or ',' or '[' or ']' or '(' or ')' or '?')) continue;
            var name = member[start..i];
            text.Append(Keywords.FirstOrDefault(entry => entry.Key.FullName == name).Value ?? name[(name.LastIndexOf('.') + 1)..]).Append(member[i] == ',' ? ", " : member[i].ToString());
            start = i + 1;
        }

        return text + member[(last + 1)..];
    }

    public static bool IsValueTuple(Type type) =>
        type.IsConstructedGenericType && type.Namespace == "System" && type.Name.StartsWith("ValueTuple`", StringComparison.Ordinal);

    private string Spell(Type type)
    {
        if (GeneratedNames.IsAnonymous(type)) return "anonymous";
        try
        {
            Append(type);
        }
        catch (Exception missing) when (missing is IOException or TypeLoadException)
        {
            // A nested type can be loaded although the type around it cannot.
            return WithoutArity(type.Name);
        }

        return _text.Length > Limits.TypeNameChars ? _text.ToString(0, Limits.TypeNameChars) + "…" : _text.ToString();
    }

    // Every level writes before it goes deeper, so the length limit also bounds the recursion.
    private void Append(Type type)
    {
        if (_text.Length > Limits.TypeNameChars) return;
        if (Keywords.TryGetValue(type, out var keyword)) _text.Append(keyword);
        else if (type.HasElementType) AppendWithSuffixes(type);
        else if (type.IsFunctionPointer) AppendList("delegate*<", [.. type.GetFunctionPointerParameterTypes(), type.GetFunctionPointerReturnType()], ">");
        else if (type.IsGenericParameter) _text.Append(type.Name);
        else if (Nullable.GetUnderlyingType(type) is { } underlying) AppendList("", [underlying], "?");
        else if (IsValueTuple(type) && type.GenericTypeArguments.Length > 1) AppendList("(", TupleElements(type), ")");
        else if (GeneratedNames.IsAnonymous(type)) AppendAnonymous(type);
        else if (GeneratedNames.DescribeType(type) is { } description) _text.Append(description);
        else AppendNamed(type, type.GetGenericArguments());
    }

    // C# writes ranks outermost first: an array of int[,] is int[][,].
    private void AppendWithSuffixes(Type type)
    {
        var suffixes = "";
        var ranks = "";
        for (; type.GetElementType() is { } element; type = element)
        {
            if (type.IsArray) ranks += type.IsSZArray ? "[]" : type.GetArrayRank() == 1 ? "[*]" : $"[{new string(',', type.GetArrayRank() - 1)}]";
            else (suffixes, ranks) = ((type.IsPointer ? "*" : "&") + ranks + suffixes, "");
        }

        AppendList("", [type], ranks + suffixes);
    }

    // A nested type's arguments include those of the types around it.
    private void AppendNamed(Type type, ReadOnlySpan<Type> arguments)
    {
        var inherited = 0;
        if (type.DeclaringType is { } outer)
        {
            inherited = Math.Min(outer.GetGenericArguments().Length, arguments.Length);
            AppendNamed(outer, arguments[..inherited]);
            _text.Append('.');
        }
        else if (_qualified && type.Namespace is { Length: > 0 } space)
        {
            _text.Append(space).Append('.');
        }

        _text.Append(GeneratedNames.AuthoredTypeName(WithoutArity(type.Name)));
        if (arguments.Length > inherited) AppendList("<", arguments[inherited..], ">");
    }

    private void AppendAnonymous(Type type)
    {
        _text.Append("anonymous {");
        var separator = " ";
        foreach (var property in type.GetProperties())
        {
            AppendList(separator, [property.PropertyType], " " + property.Name);
            separator = ", ";
        }

        _text.Append(" }");
    }

    private void AppendList(string open, ReadOnlySpan<Type> types, string close)
    {
        _text.Append(open);
        for (var i = 0; i < types.Length; i++)
        {
            if (i > 0) _text.Append(", ");
            Append(types[i]);
        }

        _text.Append(close);
    }

    private static Type[] TupleElements(Type tuple) =>
        tuple.GenericTypeArguments is { Length: 8 } all && IsValueTuple(all[7]) ? [.. all[..7], .. TupleElements(all[7])] : tuple.GenericTypeArguments;
}
