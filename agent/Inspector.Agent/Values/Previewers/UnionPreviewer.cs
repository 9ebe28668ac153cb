using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

/// <summary>An F# union, such as an option or a result: its case, and only that case's fields.</summary>
internal static class UnionPreviewer
{
    private const string Tag = "_tag";

    public static Func<Value, View>? For(Type type)
    {
        if (Unions.Of(type) is not { } union) return null;
        var (cases, name) = (Unions.Cases(union), TypeNames.Short(union));

        // A case's own class is named after it. Without one and without a tag, there is only one case that is not null.
        var own = TypeNames.WithoutArity(type.Name);
        var only = type != union ? cases.Find(known => known.Name == own || "_" + known.Name == own) : cases.Find(known => known.Fields.Length > 0) ?? cases.FirstOrDefault();
        var isTagged = type.HasFields(Tag);
        return value =>
        {
            var found = isTagged && value[Tag].Integer is var tag ? cases.Find(known => known.Tag == tag) : only;
            if (found is null || !type.HasFields(found.Fields)) return new View(ValueKind.Object) { Facts = Views.Members(value, raw: true) };

            var fields = found.Fields.Select(field => Row.Fact(Unions.AuthoredName(field), value[field]));
            return new View(ValueKind.Object) { TypeName = name, Text = found.Name, Brief = fields, Facts = fields.Concat(Views.Members(value, raw: false).Where(IsAuthoredGetter)) };
        };
    }

    private static bool IsAuthoredGetter(Row row) =>
        row is { Getter.Method: { } method, Browsable: not DebuggerBrowsableState.Never } && !AssemblyMetadata.HasAttribute(method, typeof(CompilerGeneratedAttribute));
}
