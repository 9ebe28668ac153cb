using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Inspector.Guard.Running;

namespace Inspector.Guard.Trust.StandIns;

internal static class Reading
{
    public static long Read(ref long place, Evaluation _) => Volatile.Read(ref place);

    public static int CompareExchange(ref int place, int value, int comparand, Evaluation evaluation)
    {
        var found = Volatile.Read(ref place);
        if (found == comparand && found != value && !Checks.Store(ref Unsafe.As<int, byte>(ref place), sizeof(int), Checks.NoSite, evaluation)) place = value;
        return found;
    }

    [SuppressMessage("Usage", "CA2201", Justification = "It is the exception that the runtime would have thrown.")]
    public static char GetChars(string text, int index, Evaluation evaluation)
    {
        if ((uint)index < (uint)text.Length) return text[index];
        evaluation.Raise(new IndexOutOfRangeException());
        return default;
    }
}

internal static class Nothing
{
    public static void SuppressFinalize(object? value, Evaluation evaluation)
    {
        if (value is not null && !evaluation.Fresh.Has(value)) evaluation.Refuse(RefusalKind.Effect, "would call off an existing object's finalizer");
    }

    public static void EnsureSufficientExecutionStack(Evaluation _)
    {
    }

    public static bool TryEnsureSufficientExecutionStack(Evaluation _) => true;
}

internal static class Exceptions
{
    private static readonly FieldInfo? Trace = typeof(Exception).GetField("_stackTrace", Internals.Any);

    public static void Throw(ExceptionDispatchInfo captured, Evaluation evaluation) => evaluation.Raise(captured.SourceException);

    public static bool GetHasBeenThrown(Exception exception, Evaluation evaluation) =>
        (Trace is null || Trace.GetValue(exception) is not null || evaluation.HasRaised) && evaluation.Refuse(RefusalKind.Unchecked, "would read symbol files for a stack trace");
}
