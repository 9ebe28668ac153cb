using System.Buffers.Binary;
using System.Reflection.Emit;
using System.Reflection.Metadata;

namespace Inspector.Guard.IL;

/// <summary>One instruction in its long form: "ldarg.1" is Ldarg with 1, and a branch's operand is the offset that it goes to.</summary>
public sealed class Instruction
{
    private static readonly OpCode[] Known = Table();

    public int Offset { get; private init; }

    public int Next { get; private set; }

    public ILOpCode Code { get; private set; }

    public int Operand { get; private set; }

    /// <summary>The bits of a 64-bit constant.</summary>
    public long Wide { get; private set; }

    /// <summary>Where a branch or a switch can go.</summary>
    public int[] Targets { get; private set; } = [];

    /// <summary>
    /// By offset, with null where no instruction starts. Null for IL that the runtime would refuse too, as obfuscators leave it:
    /// with an unknown instruction, one that is cut off, or a branch to where none starts.
    /// </summary>
    public static Instruction?[]? ReadAll(byte[] il)
    {
        var all = new Instruction?[il.Length + 1];
        for (var at = 0; at < il.Length; at = all[at]!.Next)
        {
            if ((all[at] = Read(il, at)) is null) return null;
        }

        foreach (var instruction in all)
        {
            foreach (var target in instruction?.Targets ?? [])
            {
                if ((uint)target >= (uint)il.Length || all[target] is null) return null;
            }
        }

        return all;
    }

    private static Instruction? Read(byte[] il, int at)
    {
        var read = new Instruction { Offset = at, Code = (ILOpCode)(il[at] == 0xFE && at + 1 < il.Length ? 0xFE00 | il[++at] : il[at]) };
        var rest = il.AsSpan(++at);
        if (Known[Index(read.Code)] is not { Size: > 0, OpCodeType: not OpCodeType.Nternal, OperandType: var type }) return null;
        var size = type switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineVar or OperandType.ShortInlineI or OperandType.ShortInlineBrTarget => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            _ => 4,
        };
        if (size > rest.Length) return null;

        read.Operand = size switch
        {
            1 => type == OperandType.ShortInlineVar ? rest[0] : (sbyte)rest[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(rest),
            4 => BinaryPrimitives.ReadInt32LittleEndian(rest),
            _ => 0,
        };
        read.Next = at + size;
        if (size == 8) read.Wide = BinaryPrimitives.ReadInt64LittleEndian(rest);
        if (type == OperandType.InlineSwitch)
        {
            if ((uint)read.Operand >= (uint)rest.Length / 4) return null;
            read.Targets = new int[read.Operand];
            read.Next += 4 * read.Operand;
            for (var i = 0; i < read.Operand; i++) read.Targets[i] = read.Next + BinaryPrimitives.ReadInt32LittleEndian(rest[(4 + (4 * i))..]);
        }
        else if (type is OperandType.ShortInlineBrTarget or OperandType.InlineBrTarget)
        {
            read.Targets = [read.Operand += read.Next];
            read.Code = read.Code.GetLongBranch();
        }

        (read.Code, read.Operand) = read.Code switch
        {
            >= ILOpCode.Ldarg_0 and <= ILOpCode.Ldarg_3 => (ILOpCode.Ldarg, read.Code - ILOpCode.Ldarg_0),
            >= ILOpCode.Ldloc_0 and <= ILOpCode.Ldloc_3 => (ILOpCode.Ldloc, read.Code - ILOpCode.Ldloc_0),
            >= ILOpCode.Stloc_0 and <= ILOpCode.Stloc_3 => (ILOpCode.Stloc, read.Code - ILOpCode.Stloc_0),
            >= ILOpCode.Ldarg_s and <= ILOpCode.Stloc_s => (ILOpCode.Ldarg + (read.Code - ILOpCode.Ldarg_s), read.Operand),
            >= ILOpCode.Ldc_i4_m1 and <= ILOpCode.Ldc_i4_8 => (ILOpCode.Ldc_i4, (int)read.Code - (int)ILOpCode.Ldc_i4_0),
            ILOpCode.Ldc_i4_s => (ILOpCode.Ldc_i4, read.Operand),
            _ => (read.Code, read.Operand),
        };
        return read;
    }

    private static int Index(ILOpCode code) => ((int)code & 0xFF) + ((int)code > 0xFF ? 256 : 0);

    private static OpCode[] Table()
    {
        var table = new OpCode[512];
        foreach (var field in typeof(OpCodes).GetFields())
        {
            if (field.GetValue(null) is OpCode code) table[Index((ILOpCode)code.Value)] = code;
        }

        return table;
    }
}
