using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Inspector.Guard.Running;

/// <summary>What copies call around making an object. True means: unwind.</summary>
internal static class Allocations
{
    private const int Overhead = 32;

    /// <summary>An object whose constructor is still to run. Its finalizer never will.</summary>
    [SuppressMessage("Usage", "CA1816", Justification = "The object is not ours to dispose.")]
    public static object New(int type, Evaluation evaluation)
    {
        var made = RuntimeHelpers.GetUninitializedObject(evaluation.Copies.Site<Type>(type));
        GC.SuppressFinalize(made);
        Adopt(made, evaluation);
        return made;
    }

    /// <summary>Charges for an object that is made already. Past the budget, the copy unwinds after its next call.</summary>
    public static void Adopt(object? made, Evaluation evaluation)
    {
        if (made is null) return;
        var size = ObjectSize.Of(made);
        evaluation.Fresh.Add(made, size);
        if (evaluation.Charge(size + Overhead)) evaluation.Fuel = 0;
    }

    /// <summary>Charges for what a trusted method has returned. It may have come from a cache, so it does not count as fresh.</summary>
    public static void PayFor(object? result, Evaluation evaluation)
    {
        if (result is string or System.Array && evaluation.Charge(ObjectSize.Of(result) + Overhead)) evaluation.Fuel = 0;
    }

    /// <summary>For an object that was charged for beforehand.</summary>
    public static void AdoptPaid(object made, Evaluation evaluation) => evaluation.Fresh.Add(made, ObjectSize.Of(made));

    public static bool Array(nint length, int elementSize, Evaluation evaluation) =>
        length < 0 ? evaluation.Raise(new OverflowException()) : evaluation.Charge(((double)length * elementSize) + Overhead);

    /// <summary>An array of several dimensions, whose lengths multiply to this.</summary>
    public static bool Grid(double elements, int elementSize, Evaluation evaluation) => evaluation.Charge((Math.Abs(elements) * elementSize) + Overhead);

    public static unsafe bool Stack(nuint bytes, Evaluation evaluation)
    {
        byte here = 0;
        var left = (nint)((nuint)(&here) - evaluation.StackLimit);
        return (left < 0 || bytes > (nuint)left) && evaluation.Refuse(RefusalKind.Budget, "would take too much stack");
    }
}
