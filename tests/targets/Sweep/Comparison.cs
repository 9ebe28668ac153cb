using System.Reflection;
using Snapshots;

namespace Sweep;

/// <summary>Runs each public getter and ToString under the attached agent's guard, then for real, with a snapshot around each.</summary>
internal sealed class Comparison
{
    private const int Retries = 3;

    private readonly HashSet<Type> _types = [];
    private readonly object _evaluator = AppDomain.CurrentDomain.GetAssemblies().Single(assembly => assembly.GetName().Name == "Inspector.Agent")
        .GetType("Inspector.Agent.Computing.AgentGuard")!.GetProperty("Evaluator")!.GetValue(null)!;

    public int Types => _types.Count;

    public int Calls { get; private set; }

    /// <summary>The calls that change nothing when they are real.</summary>
    public int Pure { get; private set; }

    public List<string> Changed { get; } = [];

    public List<string> Wrong { get; } = [];

    /// <summary>Of the pure ones.</summary>
    public List<string> Refused { get; } = [];

    public void Add(object subject)
    {
        var type = subject.GetType();
        _types.Add(type);
        var getters = type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.GetIndexParameters().Length == 0).Select(property => property.GetGetMethod());
        foreach (var method in getters.Append(type.GetMethod(nameof(ToString), [])).OfType<MethodInfo>())
        {
            // Reflection cannot make the real call of these, and the ToString that all types inherit would count once for each.
            if (!method.ReturnType.IsByRefLike && !method.ReturnType.IsPointer && method.DeclaringType != typeof(object) && method.DeclaringType != typeof(ValueType)) Compare(subject, method);
        }
    }

    private static Result Real(object subject, MethodInfo method)
    {
        try
        {
            return new(method.Invoke(subject, BindingFlags.DoNotWrapExceptions, null, null, null), null);
        }
        catch (Exception thrown)
        {
            return new(null, thrown);
        }
    }

    private void Compare(object subject, MethodInfo method)
    {
        var name = $"{subject.GetType().Name}.{method.Name}";
        var before = new Snapshot(subject);
        var guarded = Guarded(subject, method);
        var between = new Snapshot(subject);
        var real = Real(subject, method);
        var isPure = between.Difference(new Snapshot(subject)) is null;

        Calls++;
        if (isPure) Pure++;
        if (before.Difference(between) is { } place) Changed.Add($"{name}: {place}");
        if (guarded.Refusal is not null && isPure) Refused.Add($"{name}: {guarded.Refusal}");
        if (guarded.Refusal is null && guarded.Difference(real) is { } difference && IsSteady(subject, method, real)) Wrong.Add($"{name}: {difference}");
    }

    // A clock's getter disagrees with itself, so it cannot be held to agree with the guard. A coarse one is caught in mid-tick.
    private bool IsSteady(object subject, MethodInfo method, Result first)
    {
        for (var i = 0; i < Retries; i++)
        {
            if (Real(subject, method).Difference(first) is not null) return false;
        }

        var isClock = first.Value is DateTime or DateTimeOffset or TimeSpan or long && Guarded(subject, method).Difference(Real(subject, method)) is null;
        return !isClock;
    }

    private Result Guarded(object subject, MethodInfo method)
    {
        var verdict = _evaluator.GetType().GetMethod("Call")!.Invoke(_evaluator, [method, subject, Array.Empty<object>()])!;
        return new(Read(verdict, "Value"), (Exception?)Read(verdict, "Thrown"), Read(verdict, "Refusal") is { } refusal ? (string?)Read(refusal, "Reason") : null);

        static object? Read(object owner, string property) => owner.GetType().GetProperty(property)!.GetValue(owner);
    }
}
