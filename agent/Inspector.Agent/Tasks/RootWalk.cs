using System.Reflection;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>Stands in for the heap walk: follows fields from every root that the agent knows, nearest objects first, while the app runs.</summary>
internal sealed class RootWalk
{
    // Where the runtime keeps whatever will be woken by a timer, a thread or a socket.
    private static readonly (string Assembly, string Type)[] Wakers =
    [
        ("System.Private.CoreLib", "System.Threading.TimerQueue"),
        ("System.Private.CoreLib", "System.Threading.ThreadPool"),
        ("System.Net.Sockets", "System.Net.Sockets.SocketAsyncEngine"),
    ];

    private readonly IReadOnlyList<HeapRule> _rules;
    private readonly Dictionary<Type, Plan> _plans = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<object> _urgent = [], _rest = [];
    private readonly List<object> _found = [];

    private RootWalk(IReadOnlyList<HeapRule> rules) => _rules = rules;

    public static HeapFind Find(AssemblyCatalog catalog, IReadOnlyList<HeapRule> rules)
    {
        var walk = new RootWalk(rules);
        foreach (var root in Roots(catalog)) walk.Meet(root.Reference ?? root.Box, urgent: false);

        // What a task refers to goes first, so that the limit cuts off the app's data and not the middle of a stack.
        long visited = 0;
        for (; visited < Limits.ReachedObjects && (walk._urgent.TryDequeue(out var next) || walk._rest.TryDequeue(out next)); visited++) walk.Visit(next);
        return new HeapFind(walk._found, 0, visited, TimeSpan.Zero);
    }

    private static IEnumerable<Value> Roots(AssemblyCatalog catalog)
    {
        var loaded = catalog.Loaded();
        var wakers = Wakers.SelectMany(waker => loaded.Where(assembly => assembly.Name == waker.Assembly).Select(assembly => assembly.Module.Assembly.GetType(waker.Type)));
        var own = loaded.Where(assembly => assembly.Rank != AssemblyRank.Framework).SelectMany(assembly => assembly.WithStatics).Select(entry => entry.Load().Value);
        return wakers.Concat(own)
            .Where(type => type is { ContainsGenericParameters: false } && TypeInitialization.Of(type) == InitState.Done)
            .SelectMany(type => type!.GetFields(MemberTable.Declared | BindingFlags.Static).Where(field => !field.IsLiteral).Select(StaticField.Read))
            .Concat(ExposedRoots.Rows().Select(row => row.Value))
            .Concat(Singletons.Providers());
    }

    private static IEnumerable<int> ReferencesIn(Type type) => TypeShape.Of(type).RawFields.SelectMany(field => field.Slot switch
    {
        { Problem: null, InlineType: null } slot => [slot.Offset],
        { Problem: null, InlineType: { IsValueType: true, IsPrimitive: false, IsEnum: false } inner } slot => ReferencesIn(inner).Select(offset => slot.Offset + offset),
        _ => [],
    });

    private void Meet(object? found, bool urgent)
    {
        if (found is null or string or Node || (_seen.Count >= 2 * Limits.ReachedObjects && !urgent)) return;
        var plan = PlanOf(found.GetType());
        if ((plan.References.Length > 0 || plan.Rule is not null) && _seen.Add(found)) (urgent || plan.Rule is not null ? _urgent : _rest).Enqueue(found);
    }

    private void Visit(object found)
    {
        var (plan, value) = (PlanOf(found.GetType()), Value.Of(found));
        if (plan.Rule is { } rule && (rule.Through < 0 ? value : value.At(rule.Through, null)) is { IsNull: false } subject && (rule.Mask == 0 || (subject.At(rule.Flags, typeof(int)).Integer & rule.Mask) == 0)) _found.Add(found);

        var (first, size, count) = found is Array array ? (ObjectLayout.FirstElementOffset(array), ObjectLayout.ElementSize(array.GetType()), Math.Min(array.LongLength, Limits.ReachedObjects)) : (0, 0, 1);
        for (long i = 0; i < count; i++)
        {
            foreach (var offset in plan.References) Meet(value.At(first + (nint)(i * size) + offset, null).Reference, urgent: found is Task);
        }
    }

    private Plan PlanOf(Type type)
    {
        if (_plans.TryGetValue(type, out var known)) return known;
        var rule = _rules.FirstOrDefault(rule => TypeShape.Levels(type).Any(level => level.HasSameMetadataDefinitionAs(rule.Sample)));
        int[] references = type.GetElementType() switch
        {
            null => typeof(MemberInfo).IsAssignableFrom(type) || AssemblyCatalog.IsOurs(type.Assembly) ? [] : [.. ReferencesIn(type)],
            { IsPrimitive: true } or { IsEnum: true } or { IsPointer: true } or { IsFunctionPointer: true } => [],
            { IsValueType: true } element => [.. ReferencesIn(element)],
            _ => [0],
        };
        return _plans[type] = new Plan(rule, references);
    }

    /// <summary>For an array, the offsets are those within one element.</summary>
    private sealed record Plan(HeapRule? Rule, int[] References);
}
