using System.Reflection;

namespace Inspector.Analysis.Dumps;

/// <summary>A field, under the name that its row has.</summary>
internal sealed record TypeMember(string Name, MemberKind Kind, bool NonPublic, DumpedField Field, string? DeclaredBy = null)
{
    public Row With(Value value) => new(Name, Kind, PathText.Member(Name), value) { NonPublic = NonPublic, DeclaredBy = DeclaredBy };
}

/// <summary>Names and orders a type's rows as the agent does: public before the rest, then own before inherited.</summary>
internal static class MemberTable
{
    public static List<TypeMember> Of(DumpedType type, IEnumerable<DumpedField> fields, bool raw)
    {
        HashSet<string> taken = [];
        List<TypeMember> members = [];
        foreach (var member in raw ? fields.Select(Plain) : fields.Select(Authored).OfType<TypeMember>().OrderBy(member => member.NonPublic))
        {
            var (name, inherited) = (member.Name, member.Field.Owner == type ? null : member.Field.Owner.Short);
            for (var n = inherited is null ? 2 : 1; !taken.Add(name); n++) name = $"{member.Name} ({(n == 1 ? inherited : n)})";
            members.Add(member with { Name = name, DeclaredBy = inherited });
        }

        return members;
    }

    private static TypeMember Plain(DumpedField field) => new(field.Name, MemberKind.Field, (field.Attributes & FieldAttributes.FieldAccessMask) != FieldAttributes.Public, field);

    private static TypeMember? Authored(DumpedField field) => FieldNames.Authored(field.Name) switch
    {
        null => null,
        var name when FieldNames.IsBacking(field.Name) && field.Owner.Definition!.Properties.TryGetValue(name, out var isPublic) => new(name, MemberKind.Property, !isPublic, field),
        var name => Plain(field) with { Name = name },
    };
}
