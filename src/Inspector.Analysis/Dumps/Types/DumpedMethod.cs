using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>The type is null for a method that was made at run time, and where the dump lacks its metadata.</summary>
internal sealed record DumpedMethod(Dump Dump, DumpModule? Module, Definition? Type, int Token, string Name)
{
    /// <summary>Such as "Checkout.Place".</summary>
    public string Text => Spelling.Method(Dump, Type, Name);

    /// <summary>The name of the outermost type around a method of the core library; null for any other method.</summary>
    public string? CoreName => Module == Dump.Modules.Core ? Type?.NestedName.Split('.')[0] : null;

    public static DumpedMethod Of(Dump dump, ClrMethod method)
    {
        var module = dump.Modules.Of(method.Type?.Module);
        if (module?.Reader is not { } reader || Frames.MethodAt(reader, method.MetadataToken) is not { } handle) return new(dump, module, null, 0, method.Signature ?? method.Name ?? "?");
        var definition = reader.GetMethodDefinition(handle);
        return new(dump, module, module.At(definition.GetDeclaringType()), method.MetadataToken, reader.GetString(definition.Name));
    }

    public CodeLocation At(int? offset) => Type is null
        ? new CodeLocation { Module = "", Token = 0, Name = Name }
        : new CodeLocation { Module = Module!.Id, Token = Token, Offset = offset, Name = Module.File is null ? Text : null };
}
