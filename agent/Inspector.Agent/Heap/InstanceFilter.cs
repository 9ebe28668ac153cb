using System.Diagnostics;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Heap.Walks;

namespace Inspector.Agent.Heap;

/// <summary>Tries a condition on found objects, under the guard and while the app runs.</summary>
internal sealed class InstanceFilter : IVariables
{
    private const string Subject = "it";

    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(200);

    private readonly Expression _condition;
    private object? _instance;
    private string? _problem;
    private int _undecided;

    private InstanceFilter(Expression condition) => _condition = condition;

    public List<object> Passed { get; } = [];

    public int Tried { get; private set; }

    public static Outcome<InstanceFilter> Parse(string text) => text.Length > Limits.ProbeChars
        ? new Failure(ErrorCode.Limit, $"A condition has at most {Limits.ProbeChars:N0} characters.")
        : Parser.Parse(text) is var parsed && parsed is Invalid invalid ? new Failure(ErrorCode.BadRequest, $"The condition cannot be read: {invalid.Reason}.") : new InstanceFilter(parsed);

    /// <summary>Stops once enough have passed, and reports its share meanwhile. The result is sentences on what may be missing, or null.</summary>
    public Outcome<List<string>?> Run(HeapFind found, int wanted, ActorCall call, Action<double> report)
    {
        var reported = Stopwatch.GetTimestamp();
        for (; Tried < found.Objects.Count && Passed.Count < wanted && !(_undecided == Tried && Tried == Limits.UndecidedObjects); Tried++)
        {
            if (call.IsCancelled) return ActorCall.Cancelled;
            Try(found.Objects[Tried]);
            if (Stopwatch.GetElapsedTime(reported) < BetweenReports) continue;
            report((double)Tried / found.Objects.Count);
            reported = Stopwatch.GetTimestamp();
        }

        if (Tried > 0 && _undecided == Tried) return new Failure(ErrorCode.Refused, $"The condition gave no answer for any instance. For the first, it {_problem}.");
        List<string> notes = [];
        if (_undecided > 0) notes.Add($"The condition gave no answer for {_undecided:N0} of the instances, which are left out. For the first, it {_problem}.");
        if (found.Omitted > 0 && Passed.Count < wanted) notes.Add($"The condition was tried only on the first {Tried:N0} instances.");
        return notes.Count > 0 ? notes : null;
    }

    public bool Has(string name) => name == Subject;

    public object? Read(string name, Interpreter interpreter) => _instance;

    private void Try(object instance)
    {
        Interpreter? interpreter = null;
        _instance = instance;
        var verdict = AgentGuard.Evaluator.Run(evaluation => (interpreter = new Interpreter(evaluation, instance, instance.GetType(), this)).Run(_condition));
        var problem = Interpreter.ProblemOf(verdict, interpreter) ?? (verdict.Value is bool ? null : "is no `bool`");
        if (problem is not null) (_undecided, _problem) = (_undecided + 1, _problem ?? problem);
        else if (verdict.Value is true) Passed.Add(instance);
    }
}
