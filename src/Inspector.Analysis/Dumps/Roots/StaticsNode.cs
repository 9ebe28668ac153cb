using System.Reflection;

namespace Inspector.Analysis.Dumps;

/// <summary>A type's static members. A generic type lists its instantiations, each of which has its own.</summary>
internal sealed record StaticsNode(Dump Dump, Definition Definition, DumpedType? Instantiation = null) : Node
{
    private const int NamesInSummary = 6;

    public IEnumerable<Row> Instantiations =>
        Dump.Statics.Instantiations.Where(type => type.Definition == Definition).OrderBy(type => type.Name, StringComparer.Ordinal).Select(type => Row.Root(type.Short, type.Name, this with { Instantiation = type })).DistinctBy(row => row.Name);

    private bool IsOpen => Instantiation is null && Definition.Arity > 0;

    private DumpedType Type => Instantiation ?? Dump.Types.Of(Definition);

    public override View View() => View(raw: false);

    public View View(bool raw) => new(ValueKind.Statics)
    {
        TypeName = Instantiation?.Short ?? Definition.NestedName + Definition.OpenArguments,
        Text = Definition.StaticNames.Any() ? "static " + string.Join(", ", Definition.StaticNames.Take(NamesInSummary + 1).Select((name, index) => index < NamesInSummary ? name : "…")) : "no static fields",
        Rows = Rows(raw),
        Note = Withheld,
    };

    private string? Withheld()
    {
        if (!Dump.Statics.CanFind(Type)) return "A dump of .NET 8 does not tell where the statics of a generic, emitted or unloadable type lie.";
        if (IsOpen) return Instantiations.Any() ? null : $"No instantiation of {Definition.NestedName} was found. Only those with a reference among their statics can be.";

        var shared = Statics.Of(Type).Where(field => field.Clr is Microsoft.Diagnostics.Runtime.ClrStaticField).ToList();
        return Definition.StaticNames.Any() && (Type.Layout is null || (shared is not [] && shared.TrueForAll(field => Dump.Statics.AddressOf(field) == 0)))
            ? $"{Type.Short} had not been initialised when the dump was written."
            : null;
    }

    private IEnumerable<Row> Rows(bool raw)
    {
        var stored = IsOpen ? Instantiations : Withheld() is not null ? [] : MemberTable.Of(Type, Statics.Of(Type), raw).Select(member => member.With(Dump.Statics.Read(member.Field)));
        foreach (var row in stored) yield return row;
        foreach (var constant in Definition.Fields.Where(field => field.Attributes.HasFlag(FieldAttributes.Literal)))
        {
            var name = Definition.Reader!.GetString(constant.Name);
            yield return new Row(name, MemberKind.Field, PathText.Member(name), Primitives.Constant(Dump, Definition, constant)) { NonPublic = (constant.Attributes & FieldAttributes.FieldAccessMask) != FieldAttributes.Public };
        }
    }
}
