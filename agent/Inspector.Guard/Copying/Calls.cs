using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Copies the instructions that name a method. A call goes to the callee's copy, unless the callee is trusted.</summary>
internal static class Calls
{
    public static void Write(Frame frame, ILOpCode code, MethodBase method, Type? constraint)
    {
        if (method.CallingConvention.HasFlag(CallingConventions.VarArgs))
        {
            frame.Refuse("passes a variable argument list");
        }
        else if (constraint is not null && method is MethodInfo { IsStatic: true } contract)
        {
            if (Overrides.Find(contract, constraint) is { } found) Write(frame, code, found, null);
            else frame.Refuse($"makes a call to `{method.Name}` that cannot be followed");
        }
        else if (code is ILOpCode.Ldftn or ILOpCode.Ldvirtftn)
        {
            if (code == ILOpCode.Ldvirtftn) frame.Dereference();
            if (code == ILOpCode.Ldvirtftn) Casts.Ask(frame);
            frame.IL.Op(code, method);
            frame.Replace(code == ILOpCode.Ldftn ? 0 : 1, new Slot(Kind.Native) { Origin = code == ILOpCode.Ldftn ? method : null });
        }
        else if (code == ILOpCode.Newobj)
        {
            Constructions.Write(frame, method);
        }
        else if (constraint is not null)
        {
            Constrained(frame, (MethodInfo)method, constraint);
        }
        else if (code == ILOpCode.Callvirt)
        {
            Virtual(frame, method);
        }
        else
        {
            Direct(frame, method);
        }
    }

    public static void Direct(Frame frame, MethodBase method)
    {
        if (Folding.TryWrite(frame, method)) return;
        if (method.DeclaringType is { IsArray: true })
        {
            Constructions.GridAccess(frame, method);
        }
        else if (TrustList.Find(method) is { } trusted)
        {
            FollowPointers(frame, Signature.Of(method), method);
            TrustedCalls.Write(frame, (MethodInfo)method, trusted);
        }
        else if (IsLikelyPlain(method) && PlainGetters.FieldOf(method) is { } field && Signature.Erase(field.FieldType) == Signature.Of(method).Returns
            && (!method.DeclaringType!.IsValueType || frame.Copies.Readiness.Use(method.DeclaringType) is null))
        {
            Fields.Write(frame, ILOpCode.Ldfld, field);
        }
        else
        {
            Copy(frame, frame.Copies.Callee(method));
        }
    }

    public static void Copy(Frame frame, Callee callee)
    {
        FollowPointers(frame, callee.Signature, callee.Method);
        frame.LoadEvaluation();
        frame.Site(callee);
        frame.Ask(typeof(Flow), nameof(Flow.Direct)).CallCopy(callee.Signature);
        Returned(frame, callee.Signature);
    }

    /// <summary>Unwinds if the callee has, and accounts for its arguments and result.</summary>
    public static void Returned(Frame frame, Signature signature)
    {
        var count = signature.Parameters.Length;
        var lent = count == 0 ? -1 : frame.Stack.FindIndex(frame.Stack.Count - count, static slot => slot is { Kind: Kind.Address, IsOwn: false, Origin: FieldInfo });
        if (lent < 0)
        {
            frame.UnwindIfAsked();
        }
        else
        {
            frame.SiteOfField(frame.Stack[lent]);
            frame.Check(typeof(Flow), nameof(Flow.Blame));
        }

        Account(frame, signature);
    }

    public static void Account(Frame frame, Signature signature)
    {
        if (signature.Parameters.Length > 0) frame.Pop(signature.Parameters.Length);
        if (!signature.IsVoid) frame.Push(Slot.Of(signature.Returns));
    }

    // Reading a body loads the types of its locals, so only those are read that should have none.
    private static bool IsLikelyPlain(MethodBase method) =>
        method is { IsStatic: false, DeclaringType: { } type } && method.Name.StartsWith("get_", StringComparison.Ordinal) && method.GetParameters().Length == 0
        && (BaseLibrary.Has(type.Assembly) || type.GetField($"<{method.Name[4..]}>k__BackingField", Internals.Any) is not null);

    private static void Virtual(Frame frame, MethodBase method)
    {
        if (method is not MethodInfo { IsVirtual: true, IsFinal: false, DeclaringType.IsSealed: false } overridable)
        {
            Direct(frame, method);
            return;
        }

        var call = frame.Copies.Virtual(overridable);
        FollowPointers(frame, call.Signature, method);
        var arguments = frame.Spill(call.Signature.Parameters);
        frame.Reload(arguments);
        frame.LoadEvaluation().Load(arguments[0]);
        frame.Site(call);
        frame.Ask(typeof(Flow), nameof(Flow.Virtual)).CallCopy(call.Signature);
        Returned(frame, call.Signature);
    }

    /// <summary>The receiver is the address of a value of the constraint's type.</summary>
    private static void Constrained(Frame frame, MethodInfo method, Type constraint)
    {
        var found = constraint.IsValueType && method.IsVirtual ? Overrides.Find(method, constraint) : null;
        if (found?.DeclaringType == constraint)
        {
            Direct(frame, found);
            return;
        }

        var types = Signature.Of(method, null).Parameters;
        var arguments = frame.Spill(types);
        var slots = frame.Stack.GetRange(frame.Stack.Count - types.Length, types.Length);
        if (types.Length > 0) frame.Pop(types.Length);

        frame.Follow();
        frame.IL.Op(ILOpCode.Ldobj, constraint.IsValueType ? constraint : typeof(object));
        frame.Replace(1, Slot.Of(constraint));
        if (constraint.IsValueType) Casts.Box(frame, constraint);
        if (frame.IsDead) return;

        frame.Reload(arguments);
        frame.Stack.AddRange(slots);
        if (found is not null) Direct(frame, found);
        else Virtual(frame, method);
    }

    /// <summary>A pointer that is passed as a reference is checked here, since the callee takes references on trust.</summary>
    private static void FollowPointers(Frame frame, Signature signature, MethodBase method)
    {
        var (types, first) = (signature.Parameters, frame.Stack.Count - signature.Parameters.Length);
        int[]? arguments = null;
        for (var i = 0; i < types.Length; i++)
        {
            if (!types[i].IsByRef || frame.Stack[first + i].Kind != Kind.Native || BaseLibrary.IsRuntimeStructure(method.DeclaringType)) continue;
            frame.IL.Load((arguments ??= frame.Spill(types))[i]).Op(ILOpCode.Conv_u);
            frame.Check(typeof(Checks), nameof(Checks.Follow));
            frame.Stack[first + i] = Slot.Address;
        }

        if (arguments is not null) frame.Reload(arguments);
    }
}
