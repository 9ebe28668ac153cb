using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>A type's static members. Its line comes from metadata; the type is loaded only when it is opened.</summary>
internal sealed record StaticsNode(TypeEntry Entry, Type? Constructed = null) : Node
{
    private const int NamesInSummary = 6;

    public Type? Type => Constructed ?? Entry.Load().Value;

    public bool NeedsInitialize => Type is { ContainsGenericParameters: false } type && TypeInitialization.Of(type) is InitState.NotYet or InitState.Unknown;

    public static Row RowOf(TypeEntry entry, List<AssemblyIndex> loaded) => Row.Root(entry.Label, AssemblyCatalog.PathOf(entry, loaded), new StaticsNode(entry));

    public override View View() => View(raw: false);

    public View View(bool raw)
    {
        var names = Entry.Assembly.StaticNames(Entry).Take(NamesInSummary + 1).Select((name, index) => index < NamesInSummary ? name : "…");
        return new View(ValueKind.Statics)
        {
            TypeName = Constructed is null ? Entry.Label : TypeNames.Short(Constructed),
            Text = Entry.HasStatics ? "static " + string.Join(", ", names) : "no static fields",
            Facts = Rows(raw),
            Note = Withheld,
        };
    }

    /// <summary>Why no member can be shown, or null.</summary>
    private string? Withheld()
    {
        var loaded = Constructed is null ? Entry.Load() : Constructed;
        if (loaded.Failed) return loaded.Failure.Message;

        var type = loaded.Value;
        if (type.ContainsGenericParameters)
            return $"Each instantiation of {TypeNames.Short(type)} has statics of its own. Name one in a path, as in {Entry.FullName}<{string.Join(", ", Enumerable.Repeat("string", Entry.Arity))}>.";
        return TypeInitialization.Of(type) is not InitState.Done and var state ? $"{TypeNames.Short(type)} {TypeInitialization.Explain(type, state)}." : null;
    }

    private IEnumerable<Row> Rows(bool raw)
    {
        if (Withheld() is not null || Type is not { } type) yield break;
        foreach (var member in raw ? MemberTable.Raw(type, BindingFlags.Static) : MemberTable.Authored(type, BindingFlags.Static))
        {
            if (member.Browsable != DebuggerBrowsableState.Never) yield return Row.Of(member, default, member.Field is { } field ? StaticField.Read(field) : default);
        }

        foreach (var constant in type.GetFields(MemberTable.Declared | BindingFlags.Static).Where(field => field.IsLiteral).OrderBy(field => field.MetadataToken))
            yield return new Row(constant.Name, MemberKind.Field, PathText.Member(constant.Name), StaticField.Constant(constant)) { NonPublic = !constant.IsPublic };
    }
}
