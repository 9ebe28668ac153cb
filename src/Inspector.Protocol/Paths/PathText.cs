namespace Inspector.Protocol;

/// <summary>Writes the pieces of a path so that <see cref="PathParser"/> reads them back.</summary>
public static class PathText
{
    public static bool IsNameChar(char c) => char.IsLetterOrDigit(c) || c is '_' or '$' or '@';

    public static string Name(string name) => name.Length > 0 && name.All(IsNameChar) ? name : CSharpLiteral.Quote(name);

    public static string Member(string name) => "." + Name(name);

    /// <summary>A namespace, or a type's name with the types around it.</summary>
    public static string Dotted(string names) => string.Join('.', names.Split('.').Select(Name));

    /// <summary>Types can differ in nothing but their number of type parameters, so that is part of the path.</summary>
    public static string Type(string fullName, int arity) => arity == 0 ? Dotted(fullName) : $"{Dotted(fullName)}<{new string(',', arity - 1)}>";

    public static string Assembly(string name) => $"Assembly({CSharpLiteral.Quote(name)})";

    public static string Append(string path, string step) => step.StartsWith('.') || step.StartsWith('[') ? path + step : step;
}
