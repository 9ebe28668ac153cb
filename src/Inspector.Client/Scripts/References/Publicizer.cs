using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Inspector.Client;

/// <summary>
/// Marks types and members as public in a copy of an assembly's metadata. Telling Roslyn to ignore accessibility is not
/// enough: a script's variables are fields, and a field cannot have a type that is internal to another assembly.
/// </summary>
internal static unsafe class Publicizer
{
    public static void Apply(byte* metadata, MetadataReader reader)
    {
        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);

            // Many libraries carry their own copy of some System type, which would then clash with the real one.
            if (reader.StringComparer.StartsWith(type.Name, "<") || reader.StringComparer.StartsWith(type.Namespace, "System") || reader.StringComparer.Equals(type.Namespace, "Microsoft.CodeAnalysis")) continue;
            Set(Row(TableIndex.TypeDef, handle), (int)TypeAttributes.VisibilityMask, (int)(type.IsNested ? TypeAttributes.NestedPublic : TypeAttributes.Public));

            var events = type.GetEvents();
            foreach (var field in type.GetFields())
            {
                // An event's field has the event's name.
                var name = reader.GetFieldDefinition(field).Name;
                if (events.Count == 0 || !events.Any(known => reader.GetEventDefinition(known).Name == name)) Set(Row(TableIndex.Field, field), (int)FieldAttributes.FieldAccessMask, (int)FieldAttributes.Public);
            }

            foreach (var method in type.GetMethods())
            {
                // Typed code must still be able to override it, and an explicit implementation has no name of its own.
                var flags = reader.GetMethodDefinition(method).Attributes;
                const int FlagsOffset = 6;
                if (!flags.HasFlag(MethodAttributes.Virtual) || (flags & MethodAttributes.MemberAccessMask) == MethodAttributes.Assembly)
                    Set(Row(TableIndex.MethodDef, method) + FlagsOffset, (int)MethodAttributes.MemberAccessMask, (int)MethodAttributes.Public);
            }
        }

        byte* Row(TableIndex table, EntityHandle handle) => metadata + reader.GetTableMetadataOffset(table) + ((MetadataTokens.GetRowNumber(handle) - 1) * reader.GetTableRowSize(table));

        static void Set(byte* flags, int mask, int value) => *flags = (byte)((*flags & ~mask) | value);
    }
}
