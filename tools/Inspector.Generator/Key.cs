using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

/// <summary>One key of a wire map. An optional key is left out when it holds its type's default.</summary>
internal sealed class Key(ISymbol symbol, ITypeSymbol type, bool required)
{
    public ISymbol Symbol => symbol;
    public string Name => symbol.Name;
    public string WireName => symbol.Name.CamelCase();
    public bool Required => required;
    public WireType Type { get; } = new(type);
    public string Declared { get; } = type.ToDisplayString();
    public string Parameter => $"{Declared} @{Name}{(required ? "" : " = default")}";

    public string IsPresent(string value) =>
        required ? "true"
        : type.NullableAnnotation == NullableAnnotation.Annotated ? $"{value} is not null"
        : $"{value} != default";

    public string Unwrap(string value) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T ? $"{value}.Value" : value;
}
