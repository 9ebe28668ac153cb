using System.Runtime.CompilerServices;
using Inspector.Guard.Copying;

namespace Inspector.Guard.Running;

/// <summary>What copies call to count steps, find their callees and unwind. True means: unwind.</summary>
internal static unsafe class Flow
{
    public static bool Enter(Evaluation evaluation)
    {
        byte here = 0;
        return (nuint)(&here) < evaluation.StackLimit ? evaluation.Refuse(RefusalKind.Budget, Stop.TooDeep) : Step(evaluation);
    }

    public static bool Step(Evaluation evaluation) => --evaluation.Fuel <= 0 && evaluation.Refuel();

    public static nint Direct(int callee, Evaluation evaluation) => Code(evaluation.Copies.Site<Callee>(callee), evaluation);

    public static nint Code(Callee callee, Evaluation evaluation) => callee.Code is not 0 and var code ? code : evaluation.Compile(callee);

    public static nint Virtual(object? receiver, int site, Evaluation evaluation) => Dispatch(receiver, evaluation.Copies.Site<VirtualCall>(site), evaluation);

    public static nint Dispatch(object? receiver, VirtualCall call, Evaluation evaluation)
    {
        if (receiver is null) Checks.Null(evaluation);
        else if (call.On(receiver.GetType()) is { } callee) return Code(callee, evaluation);
        else evaluation.Refuse(RefusalKind.Unchecked, $"makes a call to `{call.Method.Name}` that cannot be followed");
        return evaluation.Copies.Returner(call.Signature);
    }

    /// <summary>The copy has come to where it was cut off. If the way is free by now, it is made again.</summary>
    public static void Blocked(int obstacle, int owner, Evaluation evaluation)
    {
        if (evaluation.Copies.Site<Obstacle>(obstacle).Check() is { } stop)
        {
            evaluation.Refuse(stop);
            return;
        }

        evaluation.Copies.Site<Callee>(owner).Code = 0;
        evaluation.Restart();
    }

    public static void Left(int callee, Evaluation evaluation) => evaluation.Stop?.Left(evaluation.Copies.Site<Callee>(callee).Method);

    public static bool Blame(int field, Evaluation evaluation)
    {
        evaluation.Stop?.Blame(evaluation.Copies.Site<FieldInfo>(field));
        return evaluation.Unwinding;
    }

    public static void Raise(object? thrown, Evaluation evaluation)
    {
        if (thrown is null) Checks.Null(evaluation);
        else evaluation.Raise(thrown as Exception ?? new RuntimeWrappedException(thrown));
    }

    public static void Resume(object thrown, Evaluation evaluation) => evaluation.Resume((Exception)thrown);

    public static void Caught(object thrown, Evaluation evaluation) => evaluation.Caught(thrown as Exception ?? new RuntimeWrappedException(thrown));

    public static object? Take(Evaluation evaluation) => evaluation.Take();

    // The clause loads its type only now, as the runtime would.
    public static bool Catches(object thrown, int clause, Evaluation evaluation) => evaluation.Copies.Site<ExceptionHandlingClause>(clause).CatchType?.IsAssignableFrom(thrown.GetType()) == true;

    public static void Finally(Evaluation evaluation) => evaluation.RanFinally = true;

    /// <summary>The runtime runs a filter before the finally blocks inside it, and copies run it after them.</summary>
    public static bool Filter(Evaluation evaluation) =>
        evaluation.RanFinally && evaluation.Refuse(RefusalKind.Unchecked, "has an exception filter that a finally block could mislead");
}
