using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;
using Inspector.Guard.Trust.StandIns;

namespace Inspector.Guard.Copying;

/// <summary>Writes the guarded copy of one method, block by block as they prove reachable. An instruction that nobody here knows is refused.</summary>
internal sealed class Copier
{
    private const int MostLocalBytes = 32 * 1024;

    private readonly Frame _frame;
    private readonly Instruction?[] _code;
    private readonly Resolver _resolver;
    private readonly Type[] _locals;
    private readonly bool[] _starts, _loops;
    private readonly Block?[] _blocks;
    private readonly Queue<Block> _unwritten = new();
    private readonly Regions _regions;
    private readonly int _firstLocal;
    private Type? _constraint;

    private Copier(Callee callee, CopyCache copies, MethodBody body, Instruction?[] code)
    {
        (_frame, _code) = (new Frame(callee, copies), code);
        _resolver = new Resolver(_frame);
        (_starts, _loops, _blocks) = (new bool[code.Length], new bool[code.Length], new Block?[code.Length]);
        _locals = new Type[body.LocalVariables.Count];
        foreach (var local in body.LocalVariables) _firstLocal = IL.Local(_locals[local.LocalIndex] = Signature.Erase(local.LocalType), local.IsPinned) - local.LocalIndex;

        _regions = new Regions(_frame, code, body.ExceptionHandlingClauses, BlockAt);
        _regions.MarkStarts(_starts);
        foreach (var instruction in code)
        {
            if (instruction is { Code: ILOpCode.Starg or ILOpCode.Ldarga, Operand: 0 }) _frame.KeepsThis = false;
            foreach (var target in instruction?.Targets ?? [])
            {
                _starts[target] = true;
                _loops[target] |= target <= instruction!.Offset;
            }
        }
    }

    private Writer IL => _frame.IL;

    public static nint Compile(Callee callee, CopyCache copies)
    {
        var (method, type) = (callee.Method, callee.Method.DeclaringType);
        if (callee.Form is Form.Plain or Form.Boxed && TrustList.Find(method) is not null) return Thunks.Forward(callee, copies, frame => Calls.Direct(frame, method));
        if (method.Name == "Invoke" && type?.BaseType == typeof(MulticastDelegate)) return Thunks.Invoke(callee, copies);
        if (Effects.Of(method) is { } effect) return Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Effect, effect));

        var startsType = type is not null && (method.IsStatic || method is ConstructorInfo || type.IsValueType);
        if ((copies.Readiness.Name(method) ?? (startsType ? copies.Readiness.Use(type!) : null)) is { } obstacle) return Thunks.Blocked(callee, copies, obstacle);
        if (callee.Form == Form.New && (type == typeof(string) || type!.IsArray || type.IsSubclassOf(typeof(Delegate)) || BaseLibrary.IsWeakReference(type)))
            return Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Unchecked, "makes an object that only the runtime can make"));
        if (method.GetMethodBody() is not { } body || body.GetILAsByteArray() is not { } il)
            return Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Unchecked, "would call native code"));

        if (Instruction.ReadAll(il) is not { } code) return Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Unchecked, "has IL that is not valid"));
        if (IsPlaceholder(method, code)) return Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Unchecked, "would call code that the runtime supplies"));

        // A frame is taken before its first check, and must not reach past the stack's end.
        var bytes = 0L;
        foreach (var local in body.LocalVariables) bytes += ObjectSize.OfValue(local.LocalType);
        return bytes > MostLocalBytes
            ? Thunks.Blocked(callee, copies, Obstacle.Always(RefusalKind.Budget, "would take too much stack"))
            : new Copier(callee, copies, body, code).Write(body.MaxStackSize);
    }

    // The runtime replaces the bodies of some intrinsics. What their IL says, a throw or a call of themselves, is not what they do.
    private static bool IsPlaceholder(MethodBase method, Instruction?[] code)
    {
        if (method.Module.Assembly != Internals.CoreLibrary || code.Length > 32) return false;
        var callsItself = Array.Exists(code, instruction => instruction is { Code: ILOpCode.Call } && instruction.Operand == method.MetadataToken);
        if (!callsItself && Array.Exists(code, static instruction => instruction is { Code: ILOpCode.Ret })) return false;
        return callsItself || method.GetCustomAttributesData().Any(static attribute => attribute.AttributeType.Name == "IntrinsicAttribute");
    }

    private nint Write(int maxStack)
    {
        _frame.Enter();
        if (_frame.Callee.Method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Synchronized)) Synchronise();
        IL.Op(ILOpCode.Br, BlockAt(0, []));

        do
        {
            while (_unwritten.TryDequeue(out var block)) Write(block);
        }
        while (_regions.WriteNextPad());
        _regions.Close();
        return _frame.Compile(maxStack);
    }

    // The lock is kept until the evaluation ends.
    private void Synchronise()
    {
        var method = _frame.Callee.Method;
        if (method.IsStatic) IL.Op(ILOpCode.Ldtoken, method.DeclaringType!).Op(ILOpCode.Call, typeof(Type).GetMethod(nameof(Type.GetTypeFromHandle))!);
        else _frame.Argument(ILOpCode.Ldarg, 0);
        IL.Constant(1);
        _frame.Ask(typeof(Monitors), nameof(Monitors.Take)).Op(ILOpCode.Brfalse, _frame.Pad);
    }

    private Label BlockAt(int offset, Slot[] stack)
    {
        if (_blocks[offset] is null) _unwritten.Enqueue(_blocks[offset] = new Block(offset, Array.ConvertAll(stack, static slot => new Slot(slot.Kind))));
        return _blocks[offset]!.Label;
    }

    private Label BlockAt(int offset) => BlockAt(offset, [.. _frame.Stack]);

    private void Write(Block block)
    {
        IL.Mark(block.Label);
        _frame.Stack.Clear();
        _frame.Stack.AddRange(block.Stack);
        _frame.IsDead = _frame.IsReadOnly = false;
        _regions.EnterBlock(block.Offset);
        if (_loops[block.Offset]) _frame.Check(typeof(Flow), nameof(Flow.Step));

        for (var instruction = _code[block.Offset]!; ; instruction = _code[instruction.Next]!)
        {
            _frame.ReturnBorrowed();
            Write(instruction);
            if (!_frame.IsDead && _starts[instruction.Next]) Jump(instruction.Next);
            if (_frame.IsDead) return;
        }
    }

    private void Jump(int offset)
    {
        if (_blocks[offset]?.Stack is [.., { Kind: Kind.Address }]) _frame.Follow();
        IL.Op(ILOpCode.Br, BlockAt(offset));
        _frame.IsDead = true;
    }

    private void Write(Instruction instruction)
    {
        var (code, operand) = (instruction.Code, instruction.Operand);
        switch (code)
        {
            // Unoptimised code reads memory each time, in order.
            case ILOpCode.Nop or ILOpCode.Break or ILOpCode.Tail or ILOpCode.Volatile or ILOpCode.Unaligned:
                break;
            case ILOpCode.Ldarg or ILOpCode.Ldarga or ILOpCode.Starg:
                _frame.Argument(code, operand);
                break;
            case ILOpCode.Ldloc or ILOpCode.Ldloca:
                IL.Op(code, _firstLocal + operand);
                _frame.Push(code == ILOpCode.Ldloc ? Slot.Of(_locals[operand]) : Slot.OwnAddress);
                break;
            case ILOpCode.Stloc:
                if (_locals[operand].IsByRef) _frame.Follow();
                IL.Store(_firstLocal + operand);
                _frame.Pop();
                break;
            case ILOpCode.Ret:
                _frame.Return();
                break;
            case ILOpCode.Br:
                Jump(operand);
                break;
            case ILOpCode.Brtrue or ILOpCode.Brfalse when _frame.Top.Constant is { } constant:
                IL.Op(ILOpCode.Pop);
                _frame.Pop();
                if ((constant != 0) == (code == ILOpCode.Brtrue)) Jump(operand);
                break;
            case >= ILOpCode.Brfalse and <= ILOpCode.Blt_un:
                _frame.Pop(code <= ILOpCode.Brtrue ? 1 : 2);
                IL.Op(code, BlockAt(operand));
                break;
            case ILOpCode.Switch:
                _frame.Pop();
                List<Label> targets = [];
                foreach (var target in instruction.Targets) targets.Add(BlockAt(target));
                IL.Switch(targets);
                break;
            case ILOpCode.Leave or ILOpCode.Endfinally or ILOpCode.Endfilter or ILOpCode.Throw or ILOpCode.Rethrow:
                Unwind(instruction);
                break;
            case ILOpCode.Constrained:
                _constraint = _resolver.Type(operand);
                break;
            case ILOpCode.Call or ILOpCode.Callvirt or ILOpCode.Newobj or ILOpCode.Ldftn or ILOpCode.Ldvirtftn:
                if (_resolver.Method(operand) is { } method) Calls.Write(_frame, code, method, _constraint);
                _constraint = null;
                break;
            case >= ILOpCode.Ldfld and <= ILOpCode.Stsfld:
                if (_resolver.Field(operand) is { } field) Fields.Write(_frame, code, field);
                break;
            default:
                if (!Arithmetic.Write(_frame, instruction, _resolver) && !Memory.Write(_frame, instruction, _resolver) && !Casts.Write(_frame, instruction, _code[instruction.Next], _resolver))
                    _frame.Refuse(code == ILOpCode.Calli ? "would call through a function pointer" : $"uses the instruction `{code.ToString().ToLowerInvariant()}`");
                break;
        }
    }

    private void Unwind(Instruction instruction)
    {
        _frame.IsDead = true;
        switch (instruction.Code)
        {
            case ILOpCode.Leave:
                _regions.Leave(instruction);
                break;
            case ILOpCode.Endfinally:
                _regions.EndFinally(instruction.Offset);
                break;
            case ILOpCode.Endfilter:
                _regions.EndFilter(instruction.Offset);
                break;
            default:
                if (instruction.Code == ILOpCode.Rethrow) _regions.LoadCaught(instruction.Offset);
                _frame.Ask(typeof(Flow), nameof(Flow.Raise)).Op(ILOpCode.Leave, _frame.Pad);
                break;
        }
    }

    private sealed class Block(int offset, Slot[] stack)
    {
        public int Offset => offset;

        public Slot[] Stack => stack;

        public Label Label { get; } = new();
    }
}
