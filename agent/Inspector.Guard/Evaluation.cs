using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Guard.Copying;
using Inspector.Guard.Running;

namespace Inspector.Guard;

/// <summary>
/// One run under the guard, on one thread. Every copy takes it as its last argument. Copies never throw: to stop or to
/// raise an exception they set <see cref="Unwinding"/> and return, so no handler of the app's hears of either.
/// </summary>
public sealed unsafe class Evaluation
{
    private const int StepsBetweenChecks = 4096;

    /// <summary>Read by copies after each call.</summary>
    internal bool Unwinding;

    /// <summary>Counted down by copies, which call <see cref="Refuel"/> at zero.</summary>
    internal int Fuel = StepsBetweenChecks;

    internal nuint StackBase, StackLimit;

    private readonly Budget _budget;
    private long _steps, _lockedSteps, _bytes, _started;
    private int _compiled;
    private bool _again;
    private Exception? _thrown;

    internal Evaluation(CopyCache copies, Budget budget) => (Copies, _budget) = (copies, budget);

    /// <summary>Whether a call has thrown or was refused. Later calls then do nothing.</summary>
    public bool HasFailed => Unwinding;

    internal CopyCache Copies { get; }

    internal FreshObjects Fresh { get; } = new();

    internal HeldLocks Locks => field ??= new();

    internal Shadows Shadows => field ??= new();

    internal LentMemory Lent => field ??= new();

    internal Delegates Delegates => field ??= new();

    /// <summary>Set once the code is refused.</summary>
    internal Stop? Stop { get; private set; }

    /// <summary>Whether a finally block has run for the exception that is under way.</summary>
    internal bool RanFinally { get; set; }

    internal bool HasRaised { get; private set; }

    internal bool? HasPlainCulture { get; set; }

    /// <summary>
    /// Calls a method as C# would, or makes an object if it is a constructor. The arguments must have its parameters' types.
    /// A span comes back as an array, a reference as what it refers to, and a pointer as a number.
    /// </summary>
    public object? Call(MethodBase method, object? receiver, params object?[] arguments) => Unwinding ? null : Entrance.Call(this, method, receiver, arguments);

    /// <summary>Refuses, and returns null, where reading the field would run a static constructor.</summary>
    public object? Read(FieldInfo field, object? owner) => Unwinding ? null : Entrance.Read(this, field, owner);

    /// <summary>Null where the work has to be run again.</summary>
    internal Verdict? Run(Func<Evaluation, object?> work)
    {
        object? value = null;
        byte here = 0;
        StackBase = (nuint)(&here);
        StackLimit = StackBase - (nuint)_budget.StackBytes;
        _started = Stopwatch.GetTimestamp();
        try
        {
            value = work(this);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            if (fault is not (IOException or TypeLoadException)) Copies.Host.Report("Evaluating", fault);
            Refuse(RefusalKind.Unchecked, $"cannot be checked ({fault.GetType().Name})");
        }
        finally
        {
            Locks.ReleaseAll();
        }

        if (_again) return null;
        return Stop is not null ? new(null, null, Stop.Explain(Copies.Host)) : Unwinding ? new(null, _thrown) : new(value);
    }

    /// <summary>Always true, which to a copy means: unwind.</summary>
    internal bool Refuse(RefusalKind kind, string reason) => Refuse(new Stop(kind, reason));

    internal bool Refuse(Stop stop)
    {
        Stop ??= stop;
        return Unwinding = true;
    }

    internal bool Restart()
    {
        _again = true;
        return Refuse(RefusalKind.Unchecked, "has to start again");
    }

    /// <summary>Starts an exception on its way, without throwing it.</summary>
    internal bool Raise(Exception exception)
    {
        (RanFinally, HasRaised) = (false, true);
        return Resume(exception);
    }

    internal bool Resume(Exception exception)
    {
        _thrown = exception;
        return Unwinding = true;
    }

    /// <summary>Hands the exception to a catch or finally block. Null after a refusal, which they must not see.</summary>
    internal Exception? Take()
    {
        Spend(1);
        if (Stop is not null) return null;
        Unwinding = false;
        return _thrown;
    }

    /// <summary>Takes an exception that the runtime or a trusted method has really thrown.</summary>
    internal void Caught(Exception exception)
    {
        if (exception is not (InvalidProgramException or TypeLoadException or MemberAccessException or BadImageFormatException or OutOfMemoryException or IOException or TypeInitializationException))
            Raise(exception);
        else
            Refuse(RefusalKind.Unchecked, $"cannot be checked ({exception.GetType().Name})");
    }

    internal bool Spend(long steps)
    {
        Fuel -= (int)Math.Min(steps, 1 << 30);
        return Fuel <= 0 && Refuel();
    }

    internal bool Refuel()
    {
        var spent = StepsBetweenChecks - (long)Fuel;
        Fuel = StepsBetweenChecks;
        if ((_steps += spent) > _budget.Steps) return Refuse(RefusalKind.Budget, $"takes over {Stop.Number(_budget.Steps)} steps");
        if (Locks.Any && (_lockedSteps += spent) > _budget.LockedSteps) return Refuse(RefusalKind.Budget, $"would hold a lock for over {Stop.Number(_budget.LockedSteps)} steps");
        if (Stopwatch.GetElapsedTime(_started).TotalMilliseconds > _budget.Milliseconds) return Refuse(RefusalKind.Budget, $"takes over {Stop.Number(_budget.Milliseconds)} ms");
        return Stop is not null;
    }

    /// <summary>Call it before allocating.</summary>
    internal bool Charge(double bytes) =>
        (_bytes += (long)Math.Clamp(bytes, 0, int.MaxValue)) > _budget.Bytes && Refuse(RefusalKind.Budget, $"would allocate over {_budget.Bytes >> 20} MB");

    /// <summary>Call it before compiling.</summary>
    internal bool ChargeCompiling() => ++_compiled > _budget.NewCopies && Refuse(RefusalKind.Budget, $"reaches over {Stop.Number(_budget.NewCopies)} new methods");

    /// <summary>The code of a callee that has none yet. Where it cannot be had, the evaluation is refused, and the code only returns.</summary>
    internal nint Compile(Callee callee)
    {
        if (!ChargeCompiling() && !RuntimeHelpers.TryEnsureSufficientExecutionStack()) Refuse(RefusalKind.Budget, Stop.TooDeep);

        // Compiling takes long, and the app must not wait for that. So this run goes on as a rehearsal, without its locks.
        if (Locks.Any && Stop is null) _again = true;
        if (_again) Locks.Rehearse();

        var before = Stopwatch.GetTimestamp();
        var code = Stop is null ? Copies.Compile(callee) : Copies.Returner(callee.Signature);
        _started += Stopwatch.GetTimestamp() - before;
        return code;
    }
}
