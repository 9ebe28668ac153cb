using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Computing;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Displays;

/// <summary>The view that a value opens to, once its DebuggerTypeProxy and its hidden roots are honoured.</summary>
internal static class AuthoredViews
{
    public static View Of(Value value, Lens lens) => Of(value, lens, Limits.DisplayDepth);

    private static View Of(Value value, Lens lens, int depth)
    {
        var view = Views.Of(value);
        if (view.IsLeaf || depth == 0 || value.Reference is Node || value.Type is not { } type) return view;

        var rules = lens.Session.Rules.Of(type);
        if (rules.Proxy is not var (name, declaredFor)) return rules.HasHiddenRoot ? Unroot(view, Views.Rows(value, view), rules, lens, depth) : view;

        var constructor = rules.ProxyConstructor ??= FindConstructor(name, declaredFor, type);
        var made = constructor.Failed ? Computed.Refuse(RefusalCause.Unchecked, constructor.Failure.Message) : rules.OfProxy.Try(() => Make(constructor.Value, value, lens));
        if (made is not { Value: { } proxy, Threw: false })
        {
            var why = made.Value is { } thrown ? "threw " + Describer.Summary(thrown).TrimEnd('.') : made.Refused?.Reason;
            return view with { Note = () => $"These are the plain members. The debugger proxy {why}." };
        }

        var rows = Views.Members(proxy, raw: false).Where(row => !row.NonPublic && row.Browsable != DebuggerBrowsableState.Never)
            .Select(row => row.Getter is null ? row : row with { Getter = row.Getter with { Owner = value, Proxy = constructor.Value } });
        return Unroot(new View(view.Kind), rows, rules, lens, depth);
    }

    private static Computed Make(ConstructorInfo constructor, Value value, Lens lens)
    {
        if (Lens.Unboxable(value) is { } reason) return Computed.Refuse(RefusalCause.Effect, reason);
        var target = value.ToObject();
        return lens.Run(evaluation => evaluation.Call(constructor, null, target)) is { } verdict ? Computed.Of(verdict) : Computed.Pending;
    }

    /// <summary>Puts the members or entries of each hidden root in its place. One that the guard refuses keeps its row, and so its reason.</summary>
    private static View Unroot(View view, IEnumerable<Row> rows, DisplayRules rules, Lens lens, int depth)
    {
        List<Row> shown = [];
        foreach (var row in rows)
        {
            var root = row.Browsable != DebuggerBrowsableState.RootHidden ? null : row.Getter is null ? new Computed(row.Value) : rules.OfHiddenRoots.Try(() => lens.Compute(row.Getter));
            var inner = root is { Value: { } value, Threw: false } ? Of(value, lens, depth - 1) : null;
            if (inner is null or { IsLeaf: true } || (inner.Entries is not null && view.Entries is not null))
            {
                shown.Add(row);
                continue;
            }

            if (inner.Entries is not null) view = view with { Kind = inner.Kind, Entries = inner.Entries };
            shown.AddRange(Views.Rows(root!.Value!.Value, inner));
        }

        return view with { Facts = shown, MembersBelow = null };
    }

    private static Outcome<ConstructorInfo> FindConstructor(string name, Type declaredFor, Type type)
    {
        if (LoadedTypes.ByFullName(name, declaredFor.Assembly) is not { } proxy) return Missing($"`{name}` is in no loaded assembly");
        List<ConstructorInfo> fitting;
        try
        {
            if (proxy.IsGenericTypeDefinition) proxy = proxy.MakeGenericType(declaredFor.GenericTypeArguments);
            fitting = [.. proxy.GetConstructors(MemberTable.Declared | BindingFlags.Instance).Where(candidate => candidate.GetParameters() is [var only] && only.ParameterType.IsAssignableFrom(type))];
        }
        catch (Exception missing) when (missing is IOException or TypeLoadException)
        {
            return Missing($"`{TypeNames.Short(proxy)}` cannot be loaded");
        }
        catch (ArgumentException)
        {
            return Missing($"`{TypeNames.Short(proxy)}` does not take the type arguments of `{TypeNames.Short(declaredFor)}`");
        }

        return (fitting.Find(candidate => candidate.GetParameters()[0].ParameterType == declaredFor) ?? fitting.FirstOrDefault()) is { } found
            ? found
            : Missing($"`{TypeNames.Short(proxy)}` has no constructor that takes `{TypeNames.Short(type)}`");

        static Failure Missing(string reason) => new(ErrorCode.NotFound, reason);
    }
}
