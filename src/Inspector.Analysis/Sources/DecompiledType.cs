namespace Inspector.Analysis.Sources;

/// <summary>A type's code as the decompiler writes it, and where in that its methods and statements lie.</summary>
/// <param name="Text">Lines end in a line feed.</param>
/// <param name="Declarations">The names of types and methods. They have no offset.</param>
/// <param name="Statements">By method, and within one by offset.</param>
internal sealed record DecompiledType(string Text, List<DecompiledPoint> Declarations, List<DecompiledPoint> Statements)
{
    public DecompiledPoint? PointOf(int token, int? offset) =>
        (offset is null ? null : Statements.FindLast(point => point.Token == token && point.Offset <= offset) ?? Statements.Find(point => point.Token == token))
        ?? Declarations.Find(point => point.Token == token) ?? Statements.Find(point => point.Token == token);

    public DecompiledPoint? StatementAt(int line) => Statements.Where(point => point.Line >= line).MinBy(point => (point.Line, point.Column));
}

internal sealed record DecompiledPoint(int Token, int? Offset, int Line, int Column);
