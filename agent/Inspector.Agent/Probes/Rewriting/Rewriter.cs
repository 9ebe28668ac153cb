using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Guard.IL;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>What a method's new IL calls the agent for. Two equal plans give the same code.</summary>
/// <param name="Watches">At its start, and at its end, however that comes.</param>
/// <param name="Detours">At its start, for a result to return in place of its own.</param>
/// <param name="Lines">Before the instructions at these offsets, in order.</param>
/// <param name="Locals">The locals whose addresses those calls need, in order.</param>
internal sealed record Plan(bool Watches, bool Detours, int[] Lines, int[] Locals)
{
    public static Plan None { get; } = new(false, false, [], []);

    public bool Equals(Plan? other) => other is not null && (Watches, Detours) == (other.Watches, other.Detours) && Lines.SequenceEqual(other.Lines) && Locals.SequenceEqual(other.Locals);

    public override int GetHashCode() => HashCode.Combine(Watches, Detours, Lines.Length);
}

/// <summary>A method header with its IL and clauses, and after that length the map from old offsets to new, which keeps stack traces as they were.</summary>
internal sealed record RewrittenBody(byte[] Bytes, int Length, int MapEntries);

/// <summary>
/// Writes a method's IL anew, with calls to <see cref="Entrances"/>. Nothing is boxed or copied: the calls get a table of
/// addresses on the method's own stack. They go by address too, so the app's assembly needs no reference to ours.
/// </summary>
internal sealed class Rewriter
{
    private const int SpareStack = 6;

    // object (nint table, int method, int offset, object state, object exception)
    private static readonly byte[] CallSignature = [0, 5, 0x1c, 0x18, 0x08, 0x08, 0x1c, 0x1c];

    private readonly MethodShape _shape;
    private readonly int _id, _table, _state, _thrown, _handle, _result;
    private readonly Func<byte[], bool, int> _tokenOf;
    private readonly ControlFlowBuilder _flow = new();
    private readonly InstructionEncoder _il;
    private readonly Dictionary<int, LabelHandle> _labels = [];
    private readonly BlobBuilder _map = new();

    private Rewriter(MethodShape shape, int id, int locals, Func<byte[], bool, int> tokenOf)
    {
        (_shape, _id, _tokenOf, _il) = (shape, id, tokenOf, new InstructionEncoder(new BlobBuilder(), _flow));
        (_table, _state, _thrown, _handle, _result) = (locals, locals + 1, locals + 2, locals + 3, locals + 4);
    }

    /// <summary>The failure's message goes on from the method's name.</summary>
    /// <param name="shape">The method.</param>
    /// <param name="id">What its calls name it by.</param>
    /// <param name="body">Its own IL.</param>
    /// <param name="plan">What to add.</param>
    /// <param name="tokenOf">Gives a token in its module for a signature, or for a type. 0 stands for none.</param>
    public static Outcome<RewrittenBody> Rewrite(MethodShape shape, int id, MethodBodyBlock body, Plan plan, Func<byte[], bool, int> tokenOf)
    {
        var bytes = body.GetILBytes()!;
        if (Instruction.ReadAll(bytes) is not [not null, ..] code || !body.ExceptionRegions.All(region => Fits(region, code))) return Refuse("has IL that is not valid");
        if (MetadataTokens.GetRowNumber(body.LocalSignature) > shape.Reader.GetTableRowCount(TableIndex.StandAloneSig)) return Refuse("has locals that its assembly does not describe");
        if (Array.Exists(code, step => step?.Code is ILOpCode.Tail or ILOpCode.Jmp)) return Refuse("makes a tail call, which a probe would turn into one that uses up the stack");

        var locals = body.LocalSignature.IsNil ? default : shape.Reader.GetBlobReader(shape.Reader.GetStandaloneSignature(body.LocalSignature).Signature);
        var count = locals.Length == 0 ? 0 : locals.ReadSignatureHeader().Kind == SignatureKind.LocalVariables ? locals.ReadCompressedInteger() : 0;
        if (count > ushort.MaxValue - SpareStack) return Refuse("has too many locals");
        if (!Array.TrueForAll(plan.Lines, offset => StartsAt(code, offset)) || Array.Exists(plan.Locals, local => (uint)local >= count)) return Refuse("does not have the code that its symbols describe");

        var signature = new BlobBuilder();
        signature.WriteByte((byte)SignatureKind.LocalVariables);
        signature.WriteCompressedInteger(count + (shape.ReturnType is null ? 4 : 5));
        signature.WriteBytes((byte[])[.. locals.RemainingBytes > 0 ? locals.ReadBytes(locals.RemainingBytes) : [], 0x18, 0x1c, 0x1c, 0x16, .. shape.ReturnType ?? []]);

        var lacksToken = false;
        var rewriter = new Rewriter(shape, id, count, TokenOf);
        rewriter.Write(body, bytes, code, plan);
        var written = rewriter.Finish(body.MaxStack, TokenOf(signature.ToArray(), false));
        return lacksToken ? Refuse("is in an assembly whose metadata cannot be added to") : written;

        int TokenOf(byte[] blob, bool isType)
        {
            var token = tokenOf(blob, isType);
            lacksToken |= token == 0;
            return token;
        }
    }

    private static Failure Refuse(string reason) => new(ErrorCode.Refused, reason);

    private static bool Fits(ExceptionRegion region, Instruction?[] code)
    {
        return Spans(region.TryOffset, region.TryLength) && Spans(region.HandlerOffset, region.HandlerLength) && region.Kind switch
        {
            ExceptionRegionKind.Catch => region.CatchType is { IsNil: false, Kind: HandleKind.TypeDefinition or HandleKind.TypeReference or HandleKind.TypeSpecification },
            ExceptionRegionKind.Filter => Spans(region.FilterOffset, 0),
            var kind => kind is ExceptionRegionKind.Finally or ExceptionRegionKind.Fault,
        };

        bool Spans(int start, int length) => start >= 0 && length >= 0 && length < code.Length - start && code[start] is not null && (code[start + length] is not null || start + length == code.Length - 1);
    }

    // Nothing may come between a prefix and its instruction, nor between the parts of making a delegate.
    private static bool StartsAt(Instruction?[] code, int offset) => (uint)offset < code.Length && code[offset] is not null && Array.Find(code, step => step?.Next == offset)?.Code
        is not (ILOpCode.Constrained or ILOpCode.Readonly or ILOpCode.Volatile or ILOpCode.Unaligned or ILOpCode.Ldftn or ILOpCode.Ldvirtftn);

    private void Write(MethodBodyBlock body, byte[] bytes, Instruction?[] code, Plan plan)
    {
        var (start, done) = (_il.DefineLabel(), _il.DefineLabel());
        Map(0);
        FillTable(plan);
        if (plan.Watches)
        {
            Call(Entrances.Enter);
            _il.StoreLocal(_state);
        }

        _il.MarkLabel(start);
        if (plan.Detours)
        {
            Call(Entrances.Detour);
            _il.Branch(ILOpCode.Brfalse, LabelAt(0));
            _il.Branch(ILOpCode.Leave, done);
        }

        // The method's own first instruction may start a try block, or be a loop's.
        _il.OpCode(ILOpCode.Nop);
        foreach (var step in code.OfType<Instruction>()) Copy(step, bytes, plan, done);
        _il.MarkLabel(LabelAt(bytes.Length));
        foreach (var region in body.ExceptionRegions) Copy(region);
        if (plan.Watches) WatchExceptions(start, LabelAt(bytes.Length), done);

        _il.MarkLabel(done);
        if (plan.Watches) Exit(hasThrown: false);
        if (_shape.ReturnType is not null) _il.LoadLocal(_result);
        _il.OpCode(ILOpCode.Ret);
    }

    private void FillTable(Plan plan)
    {
        _il.LoadConstantI4(nint.Size * (_shape.FirstLocal + (plan.Locals is [.., var last] ? last + 1 : 0)));
        _il.OpCode(ILOpCode.Conv_u);
        _il.OpCode(ILOpCode.Localloc);
        _il.StoreLocal(_table);
        for (var i = 0; i < _shape.FirstArgument; i++) Store(i, () => LoadTypeHandle(i < _shape.TypeArguments ? SignatureTypeCode.GenericTypeParameter : SignatureTypeCode.GenericMethodParameter, i < _shape.TypeArguments ? i : i - _shape.TypeArguments));
        for (var i = 0; i < _shape.Arguments; i++) Store(_shape.FirstArgument + i, () => _il.LoadArgumentAddress(i));
        if (_shape.ReturnType is not null) Store(_shape.Result, () => _il.LoadLocalAddress(_result));
        foreach (var local in plan.Locals) Store(_shape.FirstLocal + local, () => _il.LoadLocalAddress(local));

        void Store(int index, Action load)
        {
            _il.LoadLocal(_table);
            _il.LoadConstantI4(nint.Size * index);
            _il.OpCode(ILOpCode.Add);
            load();
            _il.OpCode(ILOpCode.Conv_u);
            _il.OpCode(ILOpCode.Stind_i);
        }
    }

    // The second word of a typed reference is a type's handle. Unlike ldtoken, this names no type that the module may have no reference to.
    private void LoadTypeHandle(SignatureTypeCode kind, int index)
    {
        var type = new BlobBuilder();
        type.WriteByte((byte)kind);
        type.WriteCompressedInteger(index);
        _il.LoadLocal(_table);
        _il.OpCode(ILOpCode.Mkrefany);
        _il.Token(_tokenOf(type.ToArray(), true));
        _il.StoreLocal(_handle);
        _il.LoadLocalAddress(_handle);
        _il.LoadConstantI4(nint.Size);
        _il.OpCode(ILOpCode.Add);
        _il.OpCode(ILOpCode.Ldind_i);
    }

    private void Copy(Instruction step, byte[] bytes, Plan plan, LabelHandle done)
    {
        _il.MarkLabel(LabelAt(step.Offset));
        if (step.Offset > 0) Map(step.Offset);
        if (plan.Lines.Contains(step.Offset))
        {
            Call(Entrances.Line, step.Offset);
            _il.OpCode(ILOpCode.Pop);
        }

        if (step.Code == ILOpCode.Ret)
        {
            if (_shape.ReturnType is not null) _il.StoreLocal(_result);
            _il.Branch(ILOpCode.Leave, done);
        }
        else if (step is { Code: ILOpCode.Switch, Targets: not [] })
        {
            var (labels, cases) = (Array.ConvertAll(step.Targets, LabelAt), _il.Switch(step.Targets.Length));
            foreach (var label in labels) cases.Branch(label);
        }
        else if (step.Targets is [var target])
        {
            _il.Branch(step.Code, LabelAt(target));
        }
        else
        {
            _il.CodeBuilder.WriteBytes(bytes, step.Offset, step.Next - step.Offset);
        }
    }

    private void Copy(ExceptionRegion region)
    {
        var (start, end) = (LabelAt(region.TryOffset), LabelAt(region.TryOffset + region.TryLength));
        var (handler, handlerEnd) = (LabelAt(region.HandlerOffset), LabelAt(region.HandlerOffset + region.HandlerLength));
        if (region.Kind == ExceptionRegionKind.Catch) _flow.AddCatchRegion(start, end, handler, handlerEnd, region.CatchType);
        else if (region.Kind == ExceptionRegionKind.Filter) _flow.AddFilterRegion(start, end, handler, handlerEnd, LabelAt(region.FilterOffset));
        else if (region.Kind == ExceptionRegionKind.Finally) _flow.AddFinallyRegion(start, end, handler, handlerEnd);
        else _flow.AddFaultRegion(start, end, handler, handlerEnd);
    }

    // A filter notes the exception and declines it, and a fault block reports it once it really leaves. So it is never caught or thrown again.
    private void WatchExceptions(LabelHandle start, LabelHandle filter, LabelHandle done)
    {
        var (handler, fault) = (_il.DefineLabel(), _il.DefineLabel());
        _il.StoreLocal(_thrown);
        _il.LoadConstantI4(0);
        _il.OpCode(ILOpCode.Endfilter);
        _il.MarkLabel(handler);
        _il.OpCode(ILOpCode.Pop);
        _il.OpCode(ILOpCode.Rethrow);
        _il.MarkLabel(fault);
        Exit(hasThrown: true);
        _il.OpCode(ILOpCode.Endfinally);
        _flow.AddFilterRegion(start, filter, handler, fault, filter);
        _flow.AddFaultRegion(start, fault, fault, done);
    }

    private void Exit(bool hasThrown)
    {
        var skip = _il.DefineLabel();
        _il.LoadLocal(_state);
        _il.Branch(ILOpCode.Brfalse, skip);
        Call(Entrances.Exit, state: _state, thrown: hasThrown ? _thrown : null);
        _il.OpCode(ILOpCode.Pop);
        _il.MarkLabel(skip);
    }

    private void Call(nint entrance, int offset = 0, int? state = null, int? thrown = null)
    {
        _il.LoadLocal(_table);
        _il.LoadConstantI4(_id);
        _il.LoadConstantI4(offset);
        foreach (var local in (ReadOnlySpan<int?>)[state, thrown])
        {
            if (local is { } index) _il.LoadLocal(index);
            else _il.OpCode(ILOpCode.Ldnull);
        }

        _il.LoadConstantI8(entrance);
        _il.OpCode(ILOpCode.Conv_i);
        _il.OpCode(ILOpCode.Calli);
        _il.Token(_tokenOf(CallSignature, false));
    }

    private LabelHandle LabelAt(int offset) => _labels.TryGetValue(offset, out var known) ? known : _labels[offset] = _il.DefineLabel();

    private void Map(int original)
    {
        _map.WriteInt32(original);
        _map.WriteInt32(_il.Offset);
        _map.WriteInt32(1);
    }

    private RewrittenBody Finish(int maxStack, int locals)
    {
        const int MapEntryBytes = 12;
        var whole = new BlobBuilder();
        new MethodBodyStreamEncoder(whole).AddMethodBody(_il, Math.Min(maxStack + SpareStack, ushort.MaxValue), MetadataTokens.StandaloneSignatureHandle(locals & 0xffffff), MethodBodyAttributes.InitLocals, hasDynamicStackAllocation: true);
        whole.Align(sizeof(int));
        return new RewrittenBody([.. whole.ToArray(), .. _map.ToArray()], whole.Count, _map.Count / MapEntryBytes);
    }
}
