using System.Runtime.CompilerServices;
using Inspector.Agent.Probes.Conditions;
using Inspector.Agent.Probes.Reading;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>One probe in one method: around it, or at a line.</summary>
internal sealed class Hook(ActiveProbe probe, PatchedMethod method, string name, LineSite? site = null)
{
    private ConditionalWeakTable<Layout, Binding>? _bindings;
    private Binding? _last;

    public PatchedMethod Method => method;

    /// <summary>The method's, for notes.</summary>
    public string Name => name;

    public LineSite? Site => site;

    public int Offset { get; } = site?.Code.Offset ?? 0;

    public Binding For(Layout layout) => _last is { } last && last.Layout == layout ? last : _last = Bind(layout);

    private Binding Bind(Layout layout) => (_bindings ??= []).GetValue(layout, layout => new Binding(probe, layout, site));
}

/// <summary>A hook in one instantiation of its method, where the types of all variables are known.</summary>
internal sealed class Binding
{
    private static readonly string[] Outcomes = ["result", "exception", "duration"];

    private readonly Func<nint, Answer>? _quick;
    private readonly Type _owner;

    public Binding(ActiveProbe probe, Layout layout, LineSite? site)
    {
        (Probe, Layout, Site, Variables) = (probe, layout, site, Variable.In(layout, site));
        _owner = layout.Method.DeclaringType ?? typeof(object);
        while (_owner is { Name: ['<', ..], DeclaringType: { } outer }) _owner = outer.IsGenericTypeDefinition ? outer.MakeGenericType(_owner.GenericTypeArguments[..outer.GetGenericArguments().Length]) : outer;

        // A parameter that is called "result" keeps its name, and $result is then the outcome.
        DecidesAtEnd = site is null && probe.Names.Any(name => Find(name) is { } variable ? variable.Slot.IsOut : Outcomes.Contains(name.TrimStart('$')));
        _quick = probe.Condition is null || DecidesAtEnd ? null : QuickTest.Compile(probe.Condition, Variables, _owner);
    }

    public ActiveProbe Probe { get; }

    public Layout Layout { get; }

    public LineSite? Site { get; }

    public Variable[] Variables { get; }

    /// <summary>Whether the condition needs the call's outcome.</summary>
    public bool DecidesAtEnd { get; }

    /// <summary>Counts the call or the pass, and tells whether it is, or may yet be, a hit.</summary>
    public bool Admits(nint table)
    {
        Probe.Totals.CountCall();
        if (Probe.Condition is null || DecidesAtEnd) return true;
        var answer = _quick?.Invoke(table) ?? Answer.Undecided;
        return answer == Answer.Undecided ? Probe.Decide(ScopeAt(table)) : answer == Answer.Yes;
    }

    public Scope ScopeAt(nint table) => ScopeOf(name => Find(name)?.Read(table, Scope.SpanItems) ?? LinePass.Missing(Site, name));

    public Scope ScopeOf(Func<string, Value?> find) => new(_owner, find, Probe.Share);

    private Variable? Find(string name) => Array.Find(Variables, variable => variable.Name == name);
}
