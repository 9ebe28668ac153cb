using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>Copies casts, boxing and unboxing.</summary>
internal static class Casts
{
    /// <summary>False for any other instruction.</summary>
    public static bool Write(Frame frame, Instruction instruction, Instruction? next, Resolver resolver)
    {
        var (il, code) = (frame.IL, instruction.Code);
        if (code is not (ILOpCode.Box or ILOpCode.Isinst or ILOpCode.Castclass or ILOpCode.Unbox or ILOpCode.Unbox_any)) return false;
        if (resolver.Type(instruction.Operand) is not { } type) return true;

        if (code == ILOpCode.Box)
        {
            if (type.IsValueType) Box(frame, type, isOnlyTested: next?.Code is ILOpCode.Brtrue or ILOpCode.Brfalse);
        }
        else if (code == ILOpCode.Isinst)
        {
            // Generic code asks this of boxed structs all the time. Knowing the answer spares copying the other branch.
            var boxed = frame.Top is { IsNotNull: true, Origin: Type { IsValueType: true } known, Constant: 1 } ? known : null;
            if (boxed is null && type.IsInterface) Ask(frame);
            if (type.IsByRefLike) il.Op(ILOpCode.Pop).Op(ILOpCode.Ldnull);
            else il.Op(code, type);
            frame.Replace(1, boxed is null ? Slot.Reference : type.IsAssignableFrom(boxed) ? frame.Top : new Slot(Kind.Reference) { Constant = 0 });
        }
        else if (type.IsByRefLike)
        {
            frame.Refuse("unboxes a ref struct");
        }
        else
        {
            il.Op(ILOpCode.Dup);
            frame.Site(type);
            frame.Check(typeof(Checks), nameof(Checks.Cast));
            if (!type.IsValueType) return true;
            il.Op(code, type);
            frame.Replace(1, code == ILOpCode.Unbox ? Slot.Address : Slot.Of(type));
        }

        return true;
    }

    /// <summary>Before the runtime looks for an interface on the top of the stack.</summary>
    public static void Ask(Frame frame)
    {
        frame.IL.Op(ILOpCode.Dup);
        frame.Check(typeof(Checks), nameof(Checks.Ask));
    }

    public static void Box(Frame frame, Type type, bool isOnlyTested = false)
    {
        var isNullable = Nullable.GetUnderlyingType(type) is not null;
        if (isOnlyTested && !isNullable)
        {
            frame.IL.Op(ILOpCode.Pop).Constant(1);
            frame.Replace(1, Slot.Known(true));
        }
        else if (type.IsByRefLike)
        {
            frame.Refuse("boxes a ref struct");
        }
        else
        {
            // Nothing writes into the box of a number.
            frame.IL.Op(ILOpCode.Box, type);
            if (!type.IsPrimitive && !type.IsEnum)
            {
                frame.IL.Op(ILOpCode.Dup);
                frame.Ask(typeof(Allocations), nameof(Allocations.Adopt));
            }

            frame.Replace(1, isNullable ? Slot.Reference : new Slot(Kind.Reference) { IsNotNull = true, Constant = 1, Origin = type });
        }
    }
}
