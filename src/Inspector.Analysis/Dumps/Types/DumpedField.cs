using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.CompilerServices;
using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>A field of an instance, of a type or of a thread.</summary>
internal sealed class DumpedField(DumpedType owner, ClrField clr)
{
    private readonly FieldDefinition? _definition = owner.Definition?.Reader is { } reader && Frames.RowOf(reader, clr.Token, TableIndex.Field) is { } row
        ? reader.GetFieldDefinition(MetadataTokens.FieldDefinitionHandle(row))
        : null;

    public DumpedType Owner => owner;

    public ClrField Clr => clr;

    public string Name => field ??= _definition is { } known ? owner.Definition!.Reader!.GetString(known.Name) : clr.Name ?? $"field_{clr.Token:x}";

    public FieldAttributes Attributes => _definition?.Attributes ?? clr.Attributes;

    public bool IsReference => clr.IsObjectReference;

    /// <summary>Whether it is a struct that is no primitive or enum. A static one lies in a box.</summary>
    public bool IsStruct => clr.ElementType == ClrElementType.Struct;

    /// <summary>The DAC knows a field's layout, and its signature knows the arguments that instantiations with shared code leave out.</summary>
    public DumpedType? Type => field ??= _definition?.DecodeSignature(new Signatures(owner.Dump, owner.Definition!.Module!), owner.Arguments) switch
    {
        { Layout: not null } exact => exact,
        { Definition: { } definition } named => new DumpedType(owner.Dump) { Definition = definition, Arguments = named.Arguments, Layout = Loaded?.Layout ?? (IsStruct ? SharedLayout(named) : null) },
        var other => other ?? Loaded,
    };

    private DumpedType? Loaded => owner.Dump.Types.At(InfoOf(clr).MethodTable);

    // The DAC misses an instantiation that the runtime never had to finish. With classes alone for arguments, it is laid out as the open type is.
    private ClrType? SharedLayout(DumpedType type) => type.Arguments.All(argument => argument.IsArray || argument.Definition?.IsClass == true)
        ? owner.Dump.Runtime.GetTypeByMethodTable(type.Module?.MethodTables.GetValueOrDefault(type.Definition!.Token) ?? 0)
        : null;

    // ClrField.Type drops the DAC's answer for shared code, and may guess the open type, whose offsets are wrong.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_FieldInfo")]
    private static extern Microsoft.Diagnostics.Runtime.AbstractDac.FieldInfo InfoOf(ClrField field);
}
