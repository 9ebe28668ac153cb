using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Inspector.Analysis.Symbols;

internal static class Frames
{
    private static readonly string[] HidingAttributes = ["StackTraceHiddenAttribute", "DebuggerHiddenAttribute", "DebuggerNonUserCodeAttribute", "LoggerMessageAttribute"];

    /// <summary>As much as can be found out. A dynamic method counts as the framework's, which makes nearly all of them.</summary>
    public static Frame Of(CodeLocation location, KnownModule? module)
    {
        if (location.Link) return new Frame { Code = location, Name = "scheduled by " + location.Name, Owner = CodeOwner.Unknown, Link = true };
        var frame = new Frame
        {
            Code = location,
            Name = location.Name ?? $"method 0x{location.Token:x8}",
            Assembly = module?.Reported.Name,
            Owner = module?.Info.Owner ?? (location.Module.Length == 0 ? CodeOwner.Framework : CodeOwner.Unknown),
        };
        try
        {
            if (module?.Image?.Reader is not { } reader) return frame;
            if (TypeAt(reader, location.Token) is { } type) return frame with { Name = TypeNames.Qualified(reader, type), Member = TypeNames.Plain(reader, type) };
            if (MethodAt(reader, location.Token) is not { } method) return frame;

            var (name, member) = MethodNames.Of(reader, method);
            frame = frame with { Name = name, Member = member, Hidden = IsHidden(reader, method, isRunning: location.Offset is not null) };
            if (location.Offset is { } offset && module.Pdb?.OutOfScopeAt(method, offset) is [_, ..] outOfScope) frame = frame with { OutOfScope = outOfScope };
            return module.Pdb is { } pdb && PointOf(reader, pdb, method, location.Offset) is { } point && !IsPlaceLost(reader, method, location.Offset, point)
                ? frame with { Source = new SourceLocation { File = pdb.PathOf(point.Document), Line = point.StartLine, Column = point.StartColumn } }
                : frame;
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return frame;
        }
    }

    /// <summary>Null also for a method that hot reload has added, which no file has.</summary>
    public static MethodDefinitionHandle? MethodAt(MetadataReader reader, int token) => RowOf(reader, token, TableIndex.MethodDef) is { } row ? MetadataTokens.MethodDefinitionHandle(row) : null;

    public static TypeDefinitionHandle? TypeAt(MetadataReader reader, int token) => RowOf(reader, token, TableIndex.TypeDef) is { } row ? MetadataTokens.TypeDefinitionHandle(row) : null;

    public static int? RowOf(MetadataReader reader, int token, TableIndex table) =>
        token >> 24 == (int)table && (token & 0xffffff) is > 0 and var row && row <= reader.GetTableRowCount(table) ? row : null;

    /// <summary>An async method or an iterator has its lines in its state machine.</summary>
    public static SequencePoint? PointOf(MetadataReader reader, PortablePdb pdb, MethodDefinitionHandle method, int? offset) =>
        pdb.PointAt(method, offset) ?? (StateMachines.BodyOf(reader, method) is { } body ? pdb.PointAt(body, null) : null);

    // Optimised code may have no offset for a call, and the runtime then says 0. A state machine has only its jump table there.
    private static bool IsPlaceLost(MetadataReader reader, MethodDefinitionHandle method, int? offset, SequencePoint nearest) =>
        offset == 0 && nearest.Offset > 0 && StateMachines.AuthorOf(reader, method) != method;

    private static bool IsHidden(MetadataReader reader, MethodDefinitionHandle handle, bool isRunning)
    {
        // The stub that starts a state machine would show its method a second time, and so would the one that waits for an async Main.
        var method = reader.GetMethodDefinition(handle);
        if ((isRunning && StateMachines.BodyOf(reader, handle) is not null) || reader.StringComparer.Equals(method.Name, "<Main>")) return true;

        List<EntityHandle> owners = [handle, StateMachines.AuthorOf(reader, handle), .. TypeNames.Outwards(reader, method.GetDeclaringType()).Select(type => (EntityHandle)type)];
        return owners.SelectMany(owner => Attributes.Of(reader, owner)).Any(attribute => HidingAttributes.Contains(attribute.Name));
    }
}
