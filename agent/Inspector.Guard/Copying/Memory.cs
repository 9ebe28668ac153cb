using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>Copies the instructions that go through addresses and arrays.</summary>
internal static class Memory
{
    // In the order of ldind.* and ldelem.*, and of stind.* and stelem.*.
    private static readonly Type[] Loaded = [typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(nint), typeof(float), typeof(double), typeof(object)];
    private static readonly Type[] Stored = [typeof(sbyte), typeof(short), typeof(int), typeof(long), typeof(float), typeof(double)];

    /// <summary>False for any other instruction.</summary>
    public static bool Write(Frame frame, Instruction instruction, Resolver resolver)
    {
        var code = instruction.Code;
        var type = code switch
        {
            >= ILOpCode.Ldind_i1 and <= ILOpCode.Ldind_ref => Loaded[code - ILOpCode.Ldind_i1],
            >= ILOpCode.Ldelem_i1 and <= ILOpCode.Ldelem_ref => Loaded[code - ILOpCode.Ldelem_i1],
            >= ILOpCode.Stind_i1 and <= ILOpCode.Stind_r8 => Stored[code - ILOpCode.Stind_i1],
            >= ILOpCode.Stelem_i1 and <= ILOpCode.Stelem_r8 => Stored[code - ILOpCode.Stelem_i1],
            ILOpCode.Stind_i or ILOpCode.Stelem_i => typeof(nint),
            ILOpCode.Stind_ref or ILOpCode.Stelem_ref => typeof(object),
            ILOpCode.Ldobj or ILOpCode.Stobj or ILOpCode.Initobj or ILOpCode.Ldelem or ILOpCode.Ldelema or ILOpCode.Stelem or ILOpCode.Newarr => resolver.Type(instruction.Operand),
            _ => null,
        };
        if (type is null) return frame.IsDead || WriteUntyped(frame, code);

        var erased = Signature.Erase(type);
        switch (code)
        {
            case (>= ILOpCode.Ldind_i1 and <= ILOpCode.Ldind_ref) or ILOpCode.Ldobj:
                frame.Follow();
                frame.IL.Op(ILOpCode.Ldobj, erased);
                frame.Replace(1, Slot.Of(erased));
                break;
            case (>= ILOpCode.Stind_ref and <= ILOpCode.Stind_r8) or ILOpCode.Stind_i or ILOpCode.Stobj:
                Store(frame, erased);
                break;
            case ILOpCode.Initobj:
                CheckStore(frame, frame.Pop(), erased);
                frame.IL.Op(code, erased);
                break;
            case ILOpCode.Newarr:
                NewArray(frame, type);
                break;
            case (>= ILOpCode.Ldelema and <= ILOpCode.Ldelem_ref) or ILOpCode.Ldelem:
                LoadElement(frame, type, code == ILOpCode.Ldelema);
                break;
            default:
                StoreElement(frame, erased);
                break;
        }

        return true;
    }

    /// <summary>Stores the top of the stack at the address below it.</summary>
    public static void Store(Frame frame, Type erased)
    {
        var (address, value) = (frame.Pop(2), frame.Borrow(erased));
        frame.IL.Store(value);
        CheckStore(frame, address, erased);
        frame.IL.Load(value).Op(ILOpCode.Stobj, erased);
    }

    /// <summary>The address is on top of the IL stack, and stays. A ref struct can only lie in one of the evaluation's frames.</summary>
    public static void CheckStore(Frame frame, Slot address, Type erased)
    {
        if (address.IsOwn || erased.IsByRefLike) return;
        frame.IL.Op(ILOpCode.Dup).Op(ILOpCode.Sizeof, erased).Op(ILOpCode.Conv_u);
        frame.SiteOfField(address);
        frame.Check(typeof(Checks), nameof(Checks.Store));
    }

    private static bool WriteUntyped(Frame frame, ILOpCode code)
    {
        var il = frame.IL;
        switch (code)
        {
            case ILOpCode.Readonly:
                return frame.IsReadOnly = true;
            case ILOpCode.Ldlen:
                frame.Dereference();
                frame.Replace(1, Slot.Native);
                break;
            case ILOpCode.Localloc:
                il.Op(ILOpCode.Conv_u).Op(ILOpCode.Dup);
                frame.Check(typeof(Allocations), nameof(Allocations.Stack));
                frame.Replace(1, Slot.Native);
                break;
            case ILOpCode.Cpblk or ILOpCode.Initblk:
                var locals = frame.Spill([Signature.Address, code == ILOpCode.Cpblk ? Signature.Address : typeof(int), typeof(uint)]);
                if (code == ILOpCode.Cpblk && frame.Stack[^2].Kind == Kind.Native)
                {
                    il.Load(locals[1]).Op(ILOpCode.Conv_u);
                    frame.Check(typeof(Checks), nameof(Checks.Follow));
                }

                il.Load(locals[0]).Load(locals[2]).Op(ILOpCode.Conv_u).Constant(1);
                frame.Check(typeof(Checks), nameof(Checks.StoreMany));
                frame.Reload(locals);
                frame.Pop(3);
                break;
            default:
                return false;
        }

        il.Op(code);
        return true;
    }

    private static void NewArray(Frame frame, Type element)
    {
        frame.IL.Op(ILOpCode.Conv_i).Op(ILOpCode.Dup).Op(ILOpCode.Sizeof, Signature.Erase(element));
        frame.Check(typeof(Allocations), nameof(Allocations.Array));
        frame.IL.Op(ILOpCode.Newarr, element).Op(ILOpCode.Dup);
        frame.Ask(typeof(Allocations), nameof(Allocations.AdoptPaid));
        frame.Replace(1, Slot.Fresh);
    }

    private static void LoadElement(Frame frame, Type type, bool wantsAddress)
    {
        var (array, index, erased) = (frame.Stack[^2], frame.Borrow(typeof(nint)), Signature.Erase(type));
        frame.IL.Op(ILOpCode.Conv_i).Store(index).Op(ILOpCode.Dup).Load(index);
        frame.Check(typeof(Checks), nameof(Checks.Index));
        frame.IL.Load(index);
        if (frame.IsReadOnly) frame.IL.Op(ILOpCode.Readonly);
        frame.IL.Op(wantsAddress ? ILOpCode.Ldelema : ILOpCode.Ldelem, wantsAddress ? type : erased);
        frame.IsReadOnly = false;
        frame.Replace(2, wantsAddress ? new Slot(Kind.Address) { IsOwn = array.IsOwn, Origin = array.Origin } : Slot.Of(erased));
    }

    private static void StoreElement(Frame frame, Type erased)
    {
        var (array, value, index) = (frame.Pop(3), frame.Borrow(erased), frame.Borrow(typeof(nint)));
        frame.IL.Store(value).Op(ILOpCode.Conv_i).Store(index).Op(ILOpCode.Dup).Load(index);
        frame.SiteOfField(array);
        frame.Check(typeof(Checks), nameof(Checks.StoreElement));
        if (!erased.IsValueType)
        {
            frame.IL.Op(ILOpCode.Dup).Load(value);
            frame.Check(typeof(Checks), nameof(Checks.Fit));
        }

        frame.IL.Load(index).Load(value).Op(ILOpCode.Stelem, erased);
    }
}
