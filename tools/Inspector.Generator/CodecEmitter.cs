using Microsoft.CodeAnalysis;
using static Inspector.Generator.MapCode;

namespace Inspector.Generator;

internal static class CodecEmitter
{
    public static string Emit(Schema schema) => $$"""
        {{FileHeader}}
        namespace Inspector.Protocol;

        /// <summary>Reads and writes every wire type, without reflection.</summary>
        public static class WireCodec
        {
        {{Lines(schema.Enums, Enum)}}
        {{Lines(schema.Records, Record)}}
        }
        """;

    private static string Enum(INamedTypeSymbol type)
    {
        var names = type.GetMembers().OfType<IFieldSymbol>().Select(field => field.Name).ToList();
        return $$"""
            public static void Write(ref MessagePackWriter writer, {{type}} value) => writer.WriteString(value switch
            {
            {{Lines(names, name => $"    {type}.{name} => \"{name.CamelCase()}\"u8,")}}
                _ => throw new System.ArgumentOutOfRangeException(nameof(value)),
            });

            public static {{type}} Read{{type.Name}}(ref MessagePackReader reader)
            {
                var name = WireReader.ReadName(ref reader);
            {{Lines(names, name => $"    if (System.MemoryExtensions.SequenceEqual(name, \"{name.CamelCase()}\"u8)) return {type}.{name};")}}
                return {{type}}.Unknown;
            }
            """;
    }

    private static string Record(INamedTypeSymbol type)
    {
        var keys = Schema.KeysOf(type);
        return $$"""
            public static void Write(ref MessagePackWriter writer, {{type}} value)
            {
            {{Write(keys, "value.")}}
            }

            public static {{type}} Read{{type.Name}}(ref MessagePackReader reader)
            {
            {{Read(keys, type.Name.CamelCase())}}
            return new {{type}} { {{Commas(keys, key => $"{key.Name} = {Local(key)}")}} };
            }
            """;
    }
}
