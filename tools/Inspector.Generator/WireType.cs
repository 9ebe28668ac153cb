using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

/// <summary>How one C# type is written, read, and spelled in TypeScript and in the reference.</summary>
internal sealed class WireType(ITypeSymbol declared)
{
    private readonly ITypeSymbol _type = declared.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
        ? ((INamedTypeSymbol)declared).TypeArguments[0]
        : declared.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    public string CSharp => _type.ToDisplayString();

    public string TypeScript => Element is { } element ? $"readonly {element.TypeScript}[]" : _type.Name switch
    {
        "Boolean" => "boolean",
        "Int32" or "Int64" or "Double" => "number",
        "String" => "string",
        "ReadOnlyMemory" => "Uint8Array",
        "Body" => "unknown",
        var name => name,
    };

    public string Markdown => Element is { } element ? $"list of {element.Markdown}" : _type.Name switch
    {
        "Boolean" => "boolean",
        "Int32" or "Int64" => "integer",
        "Double" => "float",
        "String" => "string",
        "ReadOnlyMemory" => "bytes",
        "Body" => "any",
        var name => $"[{name}](#{name.ToLowerInvariant()})",
    };

    public string Read => Element is { } element
        ? $"WireReader.ReadList(ref reader, static (ref MessagePackReader reader) => {element.Read})"
        : _type.Name switch
        {
            "Boolean" or "Int32" or "Int64" or "Double" => $"reader.Read{_type.Name}()",
            "String" => "WireText.Read(ref reader)",
            "ReadOnlyMemory" => "WireReader.ReadBytes(ref reader)",
            "Body" => "WireReader.ReadBody(ref reader)",
            var name => $"WireCodec.Read{name}(ref reader)",
        };

    private WireType? Element => _type is INamedTypeSymbol { Name: "IReadOnlyList" } list ? new WireType(list.TypeArguments[0]) : null;

    public string Write(string value) => Element is { } element
        ? $"writer.WriteArrayHeader({value}.Count); foreach (var item in {value}) {{ {element.Write("item")} }}"
        : _type.Name switch
        {
            "Boolean" or "Int32" or "Int64" or "Double" => $"writer.Write({value});",
            "String" => $"WireText.Write(ref writer, {value});",
            "ReadOnlyMemory" => $"writer.Write({value}.Span);",
            "Body" => $"writer.WriteRaw({value}.Bytes.Span);",
            _ => $"WireCodec.Write(ref writer, {value});",
        };
}
