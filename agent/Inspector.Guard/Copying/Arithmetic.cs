using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>Copies the instructions that touch only the IL stack.</summary>
internal static class Arithmetic
{
    /// <summary>False for any other instruction.</summary>
    public static bool Write(Frame frame, Instruction instruction, Resolver resolver)
    {
        var (il, code) = (frame.IL, instruction.Code);
        switch (code)
        {
            case ILOpCode.Ldc_i4 or ILOpCode.Ldc_r4:
                il.Op(code).Put(instruction.Operand, 4);
                frame.Push(code == ILOpCode.Ldc_r4 ? Slot.Float : new Slot(Kind.Int32) { Constant = instruction.Operand });
                return true;
            case ILOpCode.Ldc_i8 or ILOpCode.Ldc_r8:
                il.Op(code).Put(instruction.Wide, 8);
                frame.Push(code == ILOpCode.Ldc_r8 ? Slot.Float : Slot.Int64);
                return true;
            case ILOpCode.Ldstr:
                il.Text(resolver.Text(instruction.Operand));
                frame.Push(Slot.Object);
                return true;
            case ILOpCode.Ldtoken:
                if (resolver.Member(instruction.Operand) is not { } member) return true;
                _ = member switch { Type type => il.Op(code, type), FieldInfo field => il.Op(code, field), _ => il.Op(code, (MethodBase)member) };
                frame.Push(new Slot(Kind.Struct) { Origin = member as Type });
                return true;
            case ILOpCode.Sizeof:
                if (resolver.Type(instruction.Operand) is { } sized) il.Op(code, Signature.Erase(sized));
                frame.Push(Slot.Int32);
                return true;
            case ILOpCode.Ldnull:
                frame.Push(Slot.Reference);
                break;
            case ILOpCode.Dup:
                frame.Push(frame.Top);
                break;
            case ILOpCode.Pop:
                frame.Pop();
                break;
            case ILOpCode.Neg or ILOpCode.Not or ILOpCode.Ckfinite:
                frame.Replace(1, new Slot(frame.Top.Kind));
                break;
            case ILOpCode.Shl or ILOpCode.Shr or ILOpCode.Shr_un:
                frame.Replace(2, new Slot(frame.Stack[^2].Kind));
                break;
            case >= ILOpCode.Ceq and <= ILOpCode.Clt_un:
                frame.Replace(2, code == ILOpCode.Ceq && frame.Top.Constant is { } a && frame.Stack[^2].Constant is { } b ? Slot.Known(a == b) : Slot.Int32);
                break;
            case (>= ILOpCode.Add and <= ILOpCode.Xor) or (>= ILOpCode.Add_ovf and <= ILOpCode.Sub_ovf_un):
                Binary(frame, code);
                break;
            default:
                if (Converted(code) is not { } result) return false;
                var lends = frame.Top.Kind is Kind.Address or Kind.Reference;
                il.Op(code);
                if (lends) Lend(frame);
                frame.Replace(1, result);
                return true;
        }

        il.Op(code);
        return true;
    }

    /// <summary>Notes that the top of the stack points into memory that is pinned or never moves.</summary>
    public static void Lend(Frame frame)
    {
        frame.IL.Op(ILOpCode.Dup).Op(ILOpCode.Conv_u);
        frame.Ask(typeof(Checks), nameof(Checks.Lend));
    }

    private static void Binary(Frame frame, ILOpCode code)
    {
        var (left, right) = (frame.Stack[^2].Kind, frame.Top.Kind);
        if (code is >= ILOpCode.Div and <= ILOpCode.Rem_un && right != Kind.Float && frame.Top.Constant is null or 0)
        {
            frame.IL.Op(ILOpCode.Dup);
            frame.RaiseIfFalse(nameof(Checks.ZeroDivisor));
        }

        var addresses = (left == Kind.Address ? 1 : 0) + (right == Kind.Address ? 1 : 0);
        frame.Replace(2, addresses == 1 ? Slot.Address : addresses == 2 || right == Kind.Native ? Slot.Native : new Slot(left));
    }

    private static Slot? Converted(ILOpCode code) => code switch
    {
        ILOpCode.Conv_i or ILOpCode.Conv_u or ILOpCode.Conv_ovf_i or ILOpCode.Conv_ovf_u or ILOpCode.Conv_ovf_i_un or ILOpCode.Conv_ovf_u_un => Slot.Native,
        ILOpCode.Conv_i8 or ILOpCode.Conv_u8 or ILOpCode.Conv_ovf_i8 or ILOpCode.Conv_ovf_u8 or ILOpCode.Conv_ovf_i8_un or ILOpCode.Conv_ovf_u8_un => Slot.Int64,
        ILOpCode.Conv_r4 or ILOpCode.Conv_r8 or ILOpCode.Conv_r_un => Slot.Float,
        (>= ILOpCode.Conv_i1 and <= ILOpCode.Conv_u4) or (>= ILOpCode.Conv_ovf_i1_un and <= ILOpCode.Conv_ovf_u4_un) or (>= ILOpCode.Conv_ovf_i1 and <= ILOpCode.Conv_ovf_u4)
            or ILOpCode.Conv_u1 or ILOpCode.Conv_u2 => Slot.Int32,
        _ => null,
    };
}
