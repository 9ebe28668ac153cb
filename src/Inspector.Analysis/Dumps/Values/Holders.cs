namespace Inspector.Analysis.Dumps;

/// <summary>Types that are a state and a few values: tuples, exceptions, tasks, Lazy, WeakReference and cancellation.</summary>
internal static class Holders
{
    private const int ItemsPerTuple = 7;

    // The flags of a task, from the state that wins over the others.
    private static readonly (int Flag, TaskStatus Status)[] TaskStates =
    [
        (0x200000, TaskStatus.Faulted), (0x400000, TaskStatus.Canceled), (0x1000000, TaskStatus.RanToCompletion), (0x800000, TaskStatus.WaitingForChildrenToComplete),
        (0x20000, TaskStatus.Running), (0x10000, TaskStatus.WaitingToRun), (0x2000000, TaskStatus.WaitingForActivation),
    ];

    public static Func<Value, View>? For(DumpedType type) => type.Key switch
    {
        _ when Spelling.IsTuple(type) => static tuple => new View(ValueKind.Tuple) { Rows = Items(tuple, "") },
        { } key when key.StartsWith("System.Tuple`", StringComparison.Ordinal) => static tuple => new View(ValueKind.Object) { Rows = Items(tuple, "m_") },
        "System.Collections.Generic.KeyValuePair`2" => static pair => new Pair(pair["key"], pair["value"]).View(),
        "System.Exception" => OfException,
        "System.Threading.Tasks.Task" or "System.Threading.Tasks.Task`1" => OfTask,
        "System.Threading.Tasks.ValueTask" or "System.Threading.Tasks.ValueTask`1" => OfValueTask,
        "System.Lazy`1" when type.Has("_state", "_value", "_factory") => OfLazy,
        "System.WeakReference" or "System.WeakReference`1" when type.Has("_taggedHandle") =>
            static weak => weak["_taggedHandle"].Handled() is { IsNull: false } target ? View.State(null, Row.Fact("Target", target)) : View.State("collected"),
        "System.Threading.CancellationToken" => static token => OfCancellation(token["_source"]) with { Rows = [Row.Fact("Source", token["_source"])] },
        "System.Threading.CancellationTokenSource" => static source => OfCancellation(source) with { Rows = Views.Members(source) },
        "System.Threading.SemaphoreSlim" when type.Has("m_currentCount") => static slots => Brief(slots, Row.Fact("CurrentCount", slots["m_currentCount"])),
        "System.Threading.ManualResetEventSlim" when type.Has("m_combinedState") =>
            static signal => Brief(signal, Row.Fact("IsSet", new Leaf(ValueKind.Boolean, signal["m_combinedState"].Integer < 0 ? "true" : "false", "bool"))),
        _ => null,
    };

    public static TaskStatus StatusOf(Value task) => Array.Find(TaskStates, state => (task["m_stateFlags"].Integer & state.Flag) != 0).Status;

    private static View Brief(Value value, Row fact) => View.State(null, fact) with { Rows = Views.Members(value).Prepend(fact) };

    // A tuple of more than seven keeps the rest in another tuple.
    private static IEnumerable<Row> Items(Value tuple, string prefix) =>
        Collections.Chain(tuple, prefix + "Rest").SelectMany(part => Enumerable.Range(1, ItemsPerTuple).Select(number => $"{prefix}Item{number}").Where(part.Has).Select(name => part[name]))
            .Select((item, index) => Row.Fact($"Item{index + 1}", item));

    private static View OfException(Value exception) => new(ValueKind.Exception)
    {
        LongText = exception["_message"].Type is null ? null : TextSource.Of(exception["_message"]),
        Brief = exception.Has("_innerExceptions") ? [Row.Fact("InnerExceptions", exception["_innerExceptions"])]
            : exception["_innerException"] is { IsNull: false } inner ? [Row.Fact("InnerException", inner)] : [],
        Rows = Facts(exception),
    };

    private static IEnumerable<Row> Facts(Value exception)
    {
        yield return Row.Fact("Message", exception["_message"]);
        yield return Row.Fact("InnerException", exception["_innerException"]);
        if (exception.Has("_innerExceptions")) yield return Row.Fact("InnerExceptions", exception["_innerExceptions"]);

        var dump = exception.Type!.Dump;
        var frames = (exception.AsObject().AsException()?.StackTrace ?? []).Select(frame => frame.Method is { } method ? DumpedMethod.Of(dump, method) : null)
            .Where(method => method?.Type?.Namespace is not ("System.Runtime.CompilerServices" or "System.Runtime.ExceptionServices"));
        yield return Row.Fact("StackTrace", Leaf.Of(string.Join('\n', frames.Select(method => "at " + (method?.Text ?? "?"))) is { Length: > 0 } text ? text : null));
        yield return Row.Fact("HResult", exception["_HResult"]);
        if (exception["_data"] is { IsNull: false } data) yield return Row.Fact("Data", data);
    }

    private static View OfTask(Value task) => StatusOf(task) switch
    {
        TaskStatus.RanToCompletion => Finished(task["m_result"], task.Has("m_result")),
        TaskStatus.Faulted => View.State(nameof(TaskStatus.Faulted), [.. (Views.Of(task["m_contingentProperties"]["m_exceptionsHolder"]["m_faultExceptions"]).Entries?.Values() ?? []).Take(Limits.Members)
            .Select((fault, index) => Row.Fact(index == 0 ? "Exception" : $"Exception{index + 1}", fault["_exception"]))]),
        var status => View.State(status.ToString()) with { Rows = task["m_continuationObject"] is { IsNull: false } next && status != TaskStatus.Canceled ? [Row.Fact("Continuation", next)] : [] },
    };

    private static View OfValueTask(Value task) => task["_obj"] switch
    {
        { IsNull: true } => Finished(task["_result"], task.Has("_result")),
        var backing when backing.Type?.Is("System.Threading.Tasks.Task") == true => OfTask(backing),
        var source => View.State("known only to its source", Row.Fact("Source", source)),
    };

    private static View Finished(Value result, bool hasResult) =>
        View.State(nameof(TaskStatus.RanToCompletion), hasResult && result.Type?.Definition?.Name != "VoidTaskResult" ? [Row.Fact("Result", result)] : []);

    private static View OfLazy(Value lazy) => lazy["_state"].IsNull ? View.State(null, Row.Fact("Value", lazy["_value"]))
        : lazy["_state"]["_exceptionDispatch"] is { IsNull: false } fault ? View.State("faulted", Row.Fact("Exception", fault["_exception"]))
        : View.State("not created") with { Rows = [Row.Fact("Factory", lazy["_factory"])] };

    private static View OfCancellation(Value source) => View.State(source.IsNull ? "none" : source["_state"].Integer != 0 ? "cancelled" : "not cancelled");
}
