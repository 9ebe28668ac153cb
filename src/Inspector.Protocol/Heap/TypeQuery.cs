using System.Text;

namespace Inspector.Protocol;

/// <summary>A type as a user names it: in full or by its last parts, and with its type arguments or without. It is compared with names as C# writes them.</summary>
public sealed class TypeQuery
{
    private const int Suggested = 3;

    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["Boolean"] = "bool",
        ["Byte"] = "byte",
        ["SByte"] = "sbyte",
        ["Char"] = "char",
        ["Int16"] = "short",
        ["UInt16"] = "ushort",
        ["Int32"] = "int",
        ["UInt32"] = "uint",
        ["Int64"] = "long",
        ["UInt64"] = "ulong",
        ["IntPtr"] = "nint",
        ["UIntPtr"] = "nuint",
        ["Single"] = "float",
        ["Double"] = "double",
        ["Decimal"] = "decimal",
        ["String"] = "string",
        ["Object"] = "object",
    };

    private readonly List<string> _parts;
    private readonly bool _isOpen;

    private TypeQuery(string text)
    {
        Text = text;
        _isOpen = !Split(text, keepArguments: true).SkipWhile(part => part != "<").Any(part => IsInName(part[0]) && part[0] != '.');
        _parts = Split(text, keepArguments: !_isOpen);
    }

    public string Text { get; }

    public static Outcome<TypeQuery> Parse(string text) => text.Length > 2 * Limits.TypeNameChars
        ? new Failure(ErrorCode.Limit, $"A type's name has at most {2 * Limits.TypeNameChars} characters.")
        : string.IsNullOrWhiteSpace(text) ? new Failure(ErrorCode.BadRequest, "Name a type, such as Shop.Order.") : new TypeQuery(text.Trim());

    /// <summary>
    /// The indexes of the types that it names. Each comes as its own name, followed by those of its base types and interfaces.
    /// A name that is some type's in full means only that type.
    /// </summary>
    public List<int> Choose(IReadOnlyList<IEnumerable<string>> lineages)
    {
        Dictionary<string, bool> known = [];
        List<int> exact = [], fitting = [];
        for (var i = 0; i < lineages.Count; i++)
        {
            var (isExact, fits) = (false, false);
            foreach (var name in lineages[i])
            {
                isExact |= name == Text;
                fits |= known.TryGetValue(name, out var answer) ? answer : known[name] = Fits(name);
            }

            if (isExact) exact.Add(i);
            if (fits) fitting.Add(i);
        }

        return exact.Count > 0 ? exact : fitting;
    }

    /// <summary>For when none fits. The names are those that the heap has, the likeliest first.</summary>
    public Failure Missing(IEnumerable<string> names)
    {
        var word = _parts.Find(part => IsInName(part[0]))?.Split('.')[^1] ?? Text;
        List<string> near = [.. names.Where(name => name.Split('<')[0].Split('.')[^1].Contains(word, StringComparison.OrdinalIgnoreCase)).Distinct().Take(Suggested)];
        return new Failure(ErrorCode.NotFound, $"The heap has no object of a type called '{Text}'. " + (near.Count > 0 ? $"It has {string.Join(", ", near)}." : "A census lists the types that it has."));
    }

    private static bool IsInName(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.' or '+';

    // Dotted names, and single marks.
    private static List<string> Split(string text, bool keepArguments)
    {
        List<string> parts = [];
        var (name, depth) = (new StringBuilder(), 0);
        foreach (var letter in text + " ")
        {
            if (!keepArguments && (letter == '<' ? ++depth : letter == '>' && depth > 0 ? depth-- : depth) > 0) continue;
            if (IsInName(letter))
            {
                name.Append(letter == '+' ? '.' : letter);
                continue;
            }

            if (name.Length > 0) parts.Add(Keyword(name.ToString()));
            if (!char.IsWhiteSpace(letter)) parts.Add(letter.ToString());
            name.Clear();
        }

        return parts;
    }

    private static string Keyword(string name) => Keywords.GetValueOrDefault(name.StartsWith("System.", StringComparison.Ordinal) ? name["System.".Length..] : name, name);

    private bool Fits(string name)
    {
        var parts = Split(name, keepArguments: !_isOpen);
        if (parts.Count != _parts.Count || parts.Count == 0) return false;
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i] != _parts[i] && !parts[i].EndsWith("." + _parts[i], StringComparison.Ordinal)) return false;
        }

        return true;
    }
}
