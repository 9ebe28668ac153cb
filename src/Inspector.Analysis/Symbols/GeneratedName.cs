namespace Inspector.Analysis.Symbols;

/// <summary>A name that the C# compiler made up: "&lt;Authored&gt;", a letter for its kind, and a tail.</summary>
internal readonly record struct GeneratedName(string Authored, char Kind, string Tail)
{
    public static GeneratedName? Of(string name)
    {
        var depth = 0;
        var end = name.StartsWith('<') ? name.TakeWhile(c => (depth += c switch { '<' => 1, '>' => -1, _ => 0 }) > 0).Count() : name.Length;
        return end + 1 < name.Length ? new(name[1..end], name[end + 1], name[(end + 2)..]) : null;
    }
}
