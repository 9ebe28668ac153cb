using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>Code that is not a copy of a method's IL.</summary>
internal static class Thunks
{
    public static nint Returner(Signature signature, CopyCache copies)
    {
        var il = new Writer("Returner", signature.Returns, [.. signature.Parameters, typeof(object)]);
        if (!signature.IsVoid) il.Load(il.Local(signature.Returns));
        return copies.Keep(il.Op(ILOpCode.Ret), 1);
    }

    /// <summary>Takes the owner, and returns the field's value, boxed.</summary>
    public static nint Reader(FieldInfo field, CopyCache copies)
    {
        var il = new Writer("Reader", typeof(object), [typeof(object)]);
        if (!field.IsStatic) il.Op(ILOpCode.Ldarg, 0);
        if (field is { IsStatic: false, DeclaringType.IsValueType: true }) il.Op(ILOpCode.Unbox, field.DeclaringType);
        il.Op(field.IsStatic ? ILOpCode.Ldsfld : ILOpCode.Ldfld, field);
        if (Signature.Erase(field.FieldType) is { IsValueType: true } erased) il.Op(ILOpCode.Box, field.FieldType.IsEnum ? field.FieldType : erased);
        return copies.Keep(il.Op(ILOpCode.Ret), 1);
    }

    public static nint Blocked(Callee callee, CopyCache copies, Obstacle obstacle)
    {
        var frame = new Frame(callee, copies);
        frame.Block(obstacle);
        frame.WriteExit();
        return frame.Compile(0);
    }

    /// <summary>Passes its arguments on to what the call writes, for a method that is not copied itself.</summary>
    public static nint Forward(Callee callee, CopyCache copies, Action<Frame> call)
    {
        var frame = new Frame(callee, copies);
        frame.Enter();
        for (var i = 0; i < callee.Signature.Parameters.Length; i++) frame.Argument(ILOpCode.Ldarg, callee.Form == Form.New ? i + 1 : i);
        call(frame);
        if (!frame.IsDead) frame.Return();
        frame.IL.Mark(frame.Exit).Op(ILOpCode.Leave, frame.Done);
        return frame.Compile(callee.Signature.Parameters.Length);
    }

    /// <summary>A delegate's Invoke: calls the copy of each of its methods.</summary>
    public static nint Invoke(Callee callee, CopyCache copies)
    {
        var (frame, closed) = (new Frame(callee, copies), callee.Signature);
        var (il, open) = (frame.IL, new Signature(closed.Returns, closed.Parameters[1..]));
        var (index, binding, count) = (il.Local(typeof(int)), il.Local(typeof(object)), open.Parameters.Length);
        var result = closed.IsVoid ? -1 : il.Local(closed.Returns);
        Label next = new(), isOpen = new(), called = new(), last = new();

        frame.Enter();
        il.Mark(next).Op(ILOpCode.Ldarg, 0).Load(index).Constant(count);
        frame.Ask(typeof(Delegates), nameof(Delegates.At)).Op(ILOpCode.Dup).Store(binding).Op(ILOpCode.Brfalse, last);
        il.Load(binding).Constant(count).Op(ILOpCode.Call, typeof(Delegates).GetMethod(nameof(Delegates.IsClosed))!).Op(ILOpCode.Brfalse, isOpen);
        il.Load(binding).Op(ILOpCode.Call, typeof(Delegates).GetMethod(nameof(Delegates.Target))!);
        Call(closed);
        il.Op(ILOpCode.Br, called).Mark(isOpen);
        Call(open);
        il.Mark(called);
        frame.UnwindIfAsked();
        il.Load(index).Constant(1).Op(ILOpCode.Add).Store(index).Op(ILOpCode.Br, next).Mark(last);
        if (result >= 0) il.Load(result);
        frame.Push(Slot.Address);
        frame.Return();
        frame.WriteExit();
        return frame.Compile(closed.Parameters.Length);

        void Call(Signature signature)
        {
            for (var i = 1; i <= count; i++) il.Op(ILOpCode.Ldarg, i);
            frame.LoadEvaluation().Load(binding);
            if (count > 0 && open.Parameters[0] == typeof(object)) il.Op(ILOpCode.Ldarg, 1);
            else il.Op(ILOpCode.Ldnull);
            frame.Ask(typeof(Delegates), nameof(Delegates.Code)).CallCopy(signature);
            if (result >= 0) il.Store(result);
        }
    }
}
