namespace Inspector.Guard.Trust.StandIns;

internal static class Monitors
{
    public static void Enter(object? gate, Evaluation evaluation) => TryEnter(gate, evaluation);

    public static void Enter(object? gate, ref bool taken, Evaluation evaluation) => Running.Checks.Set(ref taken, TryEnter(gate, evaluation), evaluation);

    public static bool TryEnter(object? gate, Evaluation evaluation) => Take(gate, isMonitor: true, evaluation);

    public static void TryEnter(object? gate, ref bool taken, Evaluation evaluation) => Enter(gate, ref taken, evaluation);

    public static void TryEnter(object? gate, int _, ref bool taken, Evaluation evaluation) => Enter(gate, ref taken, evaluation);

    public static void TryEnter(object? gate, TimeSpan _, ref bool taken, Evaluation evaluation) => Enter(gate, ref taken, evaluation);

    public static void Exit(object? gate, Evaluation evaluation) => Release(gate, isMonitor: true, evaluation);

    public static bool IsEntered(object? gate, Evaluation _) => gate is not null && Monitor.IsEntered(gate);

    public static bool Take(object? gate, bool isMonitor, Evaluation evaluation) =>
        gate is null ? !evaluation.Raise(new ArgumentNullException(null))
        : evaluation.Locks.TryEnter(gate, isMonitor) || !evaluation.Refuse(RefusalKind.Busy, "would wait for a lock");

    public static void Release(object? gate, bool isMonitor, Evaluation evaluation)
    {
        if (gate is null || !evaluation.Locks.Exit(gate, isMonitor)) evaluation.Raise(new SynchronizationLockException());
    }
}

internal static class Locks
{
    public static void Enter(object gate, Evaluation evaluation) => TryEnter(gate, evaluation);

    public static void EnterAndGetCurrentThreadId(object gate, Evaluation evaluation) => TryEnter(gate, evaluation);

    public static bool TryEnter(object gate, Evaluation evaluation) => Monitors.Take(gate, isMonitor: false, evaluation);

    public static void Exit(object gate, Evaluation evaluation) => Monitors.Release(gate, isMonitor: false, evaluation);
}
