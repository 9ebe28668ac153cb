using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>A copy while it is written: its IL, what is known of its stack, and the ways to leave it.</summary>
internal sealed class Frame
{
    public static readonly FieldInfo Unwinding = typeof(Evaluation).GetField(nameof(Evaluation.Unwinding), Internals.Any)!;

    private const int SpareStack = 8;

    private readonly List<Temporary> _temporaries = [];
    private readonly int _self = -1, _result = -1;

    public Frame(Callee callee, CopyCache copies)
    {
        (Callee, Copies) = (callee, copies);
        var signature = callee.Signature;
        IL = new Writer(callee.Method.Name, signature.Returns, [.. signature.Parameters, typeof(object)]);
        Pad = Exit;
        if (!signature.IsVoid) _result = IL.Local(signature.Returns);
        if (callee.Form == Form.Boxed) _self = IL.Local(Signature.Address);
    }

    public Callee Callee { get; }

    public CopyCache Copies { get; }

    public Writer IL { get; }

    public List<Slot> Stack { get; } = [];

    /// <summary>Where an exception or a refusal goes from the current instruction.</summary>
    public Label Pad { get; set; }

    /// <summary>The pad that leaves the method.</summary>
    public Label Exit { get; } = new();

    /// <summary>Where the method returns what <see cref="Return"/> has stored.</summary>
    public Label Done { get; } = new();

    /// <summary>Whether the last instruction never falls through.</summary>
    public bool IsDead { get; set; }

    /// <summary>False where the method can assign to "this".</summary>
    public bool KeepsThis { get; set; } = true;

    /// <summary>Whether a "readonly." prefix waits for its instruction.</summary>
    public bool IsReadOnly { get; set; }

    public Slot Top => Stack[^1];

    public void Push(Slot slot) => Stack.Add(slot);

    public Slot Pop(int count = 1)
    {
        var deepest = Stack[^count];
        Stack.RemoveRange(Stack.Count - count, count);
        return deepest;
    }

    public void Replace(int count, Slot result)
    {
        if (count > 0) Pop(count);
        Push(result);
    }

    public Writer LoadEvaluation() => IL.Op(ILOpCode.Ldarg, Callee.Signature.Parameters.Length);

    /// <summary>Calls one of the guard's own methods, whose last argument is the evaluation.</summary>
    public Writer Ask(Type owner, string name) => LoadEvaluation().Op(ILOpCode.Call, owner.GetMethod(name)!);

    /// <summary>Asks, and unwinds on true. "leave" drops whatever is on the stack.</summary>
    public void Check(Type owner, string name)
    {
        Ask(owner, name);
        UnwindIfTrue();
    }

    public void UnwindIfTrue()
    {
        var fine = new Label();
        IL.Op(ILOpCode.Brfalse, fine).Op(ILOpCode.Leave, Pad).Mark(fine);
    }

    public void UnwindIfAsked()
    {
        LoadEvaluation().Op(ILOpCode.Ldfld, Unwinding);
        UnwindIfTrue();
    }

    /// <summary>Takes a value off the IL stack, and raises the named exception if it is null or zero.</summary>
    public void RaiseIfFalse(string raise)
    {
        var fine = new Label();
        IL.Op(ILOpCode.Brtrue, fine);
        Ask(typeof(Checks), raise).Op(ILOpCode.Leave, Pad).Mark(fine);
    }

    /// <summary>Checks the top of the stack before it is read through.</summary>
    public void Dereference()
    {
        if (Top.Kind == Kind.Reference && !Top.IsNotNull)
        {
            IL.Op(ILOpCode.Dup);
            RaiseIfFalse(nameof(Checks.Null));
        }

        Follow();
    }

    /// <summary>Checks the top of the stack before it is used as a managed reference, if it is a pointer.</summary>
    public void Follow()
    {
        if (Top.Kind != Kind.Native) return;
        IL.Op(ILOpCode.Dup);
        Check(typeof(Checks), nameof(Checks.Follow));
    }

    public Writer Site(object value) => IL.Constant(Copies.SiteOf(value));

    public Writer SiteOfField(Slot slot) => slot.Origin is FieldInfo field ? Site(field) : IL.Constant(Checks.NoSite);

    /// <summary>Cuts the copy off here if there is an obstacle, and says whether there was.</summary>
    public bool Block(Obstacle? obstacle)
    {
        if (obstacle is null) return false;
        Site(obstacle);
        Site(Callee);
        Ask(typeof(Flow), nameof(Flow.Blocked)).Op(ILOpCode.Leave, Pad);
        return IsDead = true;
    }

    public void Refuse(string reason) => Block(Obstacle.Always(RefusalKind.Unchecked, reason));

    /// <summary>A local that is good until the next instruction.</summary>
    public int Borrow(Type erased)
    {
        var free = _temporaries.Find(temporary => temporary.Type == erased && !temporary.IsTaken);
        if (free is null) _temporaries.Add(free = new Temporary(erased, IL.Local(erased)));
        free.IsTaken = true;
        return free.Local;
    }

    public void ReturnBorrowed()
    {
        foreach (var temporary in _temporaries) temporary.IsTaken = false;
    }

    /// <summary>Moves the last values of the IL stack into locals. <see cref="Stack"/> still lists them.</summary>
    public int[] Spill(ReadOnlySpan<Type> types)
    {
        var locals = new int[types.Length];
        for (var i = locals.Length - 1; i >= 0; i--) IL.Store(locals[i] = Borrow(types[i]));
        return locals;
    }

    public void Reload(int[] locals)
    {
        foreach (var local in locals) IL.Load(local);
    }

    /// <summary>Counts the call, and gives "this" its place.</summary>
    public void Enter()
    {
        Check(typeof(Flow), nameof(Flow.Enter));
        var type = Callee.Method.DeclaringType;
        if (Callee.Form == Form.New && !type!.IsValueType)
        {
            Site(type);
            Ask(typeof(Allocations), nameof(Allocations.New)).Store(_result);
        }
        else if (!Callee.Method.IsStatic && Callee.Form != Form.New && !Callee.Signature.Parameters[0].IsByRef)
        {
            IL.Op(ILOpCode.Ldarg, 0);
            RaiseIfFalse(nameof(Checks.Null));
            if (Callee.Form == Form.Boxed) IL.Op(ILOpCode.Ldarg, 0).Op(ILOpCode.Call, typeof(ObjectSize).GetMethod(nameof(ObjectSize.DataOf))!).Store(_self);
        }
    }

    /// <summary>Ldarg, Ldarga or Starg, by the original method's numbers.</summary>
    public void Argument(ILOpCode code, int index)
    {
        var (isThis, isNew) = (index == 0 && !Callee.Method.IsStatic, Callee.Form == Form.New);
        var isStruct = Callee.Method.DeclaringType is { IsValueType: true };
        var slot = !isThis ? Slot.Of(Callee.Signature.Parameters[isNew ? index - 1 : index])
            : isStruct ? isNew ? Slot.OwnAddress : Slot.Address
            : !KeepsThis ? Slot.Reference : isNew ? Slot.Fresh : Slot.Object;
        if (isThis && isNew && code != ILOpCode.Ldarg)
        {
            Refuse("assigns to `this` in a constructor");
            return;
        }

        if (code == ILOpCode.Starg && slot.Kind == Kind.Address) Follow();
        if (isThis && isNew) IL.Op(isStruct ? ILOpCode.Ldloca : ILOpCode.Ldloc, _result);
        else if (isThis && _self >= 0) IL.Op(code + (ILOpCode.Ldloc - ILOpCode.Ldarg), _self);
        else IL.Op(code, isNew ? index - 1 : index);

        if (code == ILOpCode.Starg) Pop();
        else Push(code == ILOpCode.Ldarg ? slot : Slot.OwnAddress);
    }

    public void Return()
    {
        if (!Callee.Signature.IsVoid && Callee.Form != Form.New)
        {
            if (Callee.Signature.Returns.IsByRef) Follow();
            IL.Store(_result);
        }

        IL.Op(ILOpCode.Leave, Done);
        IsDead = true;
    }

    /// <summary>Writes the exit pad, which tells a refusal that it has passed this method.</summary>
    public void WriteExit()
    {
        IL.Mark(Exit);
        Site(Callee);
        Ask(typeof(Flow), nameof(Flow.Left)).Op(ILOpCode.Leave, Done);
    }

    public nint Compile(int maxStack)
    {
        IL.Mark(Done);
        if (_result >= 0) IL.Load(_result);
        return Copies.Keep(IL.Op(ILOpCode.Ret), maxStack + SpareStack);
    }

    private sealed class Temporary(Type type, int local)
    {
        public Type Type => type;

        public int Local => local;

        public bool IsTaken { get; set; }
    }
}
