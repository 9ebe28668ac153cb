using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>
/// Turns a method's try, catch, filter and finally blocks into plain branches, since copies do not throw. Each clause
/// gets a pad that tries it and else goes on to the next. One real try block around it all brings the exceptions that
/// the runtime does throw to the right pad.
/// </summary>
internal sealed class Regions
{
    private readonly Frame _frame;
    private readonly Instruction?[] _code;
    private readonly Func<int, Slot[], Label> _block;
    private readonly Clause[] _clauses;
    private readonly Queue<Clause> _wanted = new();
    private readonly Label _again = new(), _start = new(), _resume = new();

    // A local: 0 on entry, then the place of the current pad in the table that Close writes.
    private readonly int _current;

    /// <summary>The function gives the label of the block at an offset, which starts with that stack.</summary>
    public Regions(Frame frame, Instruction?[] code, IList<ExceptionHandlingClause> clauses, Func<int, Slot[], Label> block)
    {
        (_frame, _code, _block, _clauses) = (frame, code, block, new Clause[clauses.Count]);
        for (var i = 0; i < _clauses.Length; i++) _clauses[i] = new Clause(clauses[i], i, frame.IL.Local(typeof(object)), frame.IL.Local(typeof(int)));
        if (_clauses.Length == 0) return;

        _current = IL.Local(typeof(int));
        IL.Mark(_again).Op(ILOpCode.Nop).Mark(_start).Load(_current).Op(ILOpCode.Brtrue, _resume).Constant(1).Store(_current);
    }

    private Writer IL => _frame.IL;

    /// <summary>Marks the offsets at which the pad changes.</summary>
    public void MarkStarts(bool[] starts)
    {
        foreach (var clause in _clauses) starts[clause.Real.TryOffset] = starts[clause.Real.TryOffset + clause.Real.TryLength] = true;
    }

    public void EnterBlock(int offset)
    {
        if (_clauses.Length == 0) return;
        var filter = Array.Find(_clauses, clause => clause.Filters(offset));
        var clause = filter is null ? Around(offset, 0) : null;
        _frame.Pad = filter?.FilterFailed ?? PadOf(clause);
        IL.Constant(filter is not null ? 2 + _clauses.Length + filter.Index : 2 + (clause?.Index ?? -1)).Store(_current);
    }

    public void Leave(Instruction leave)
    {
        foreach (var clause in _clauses)
        {
            if (clause.Real.Flags != ExceptionHandlingClauseOptions.Finally || !clause.Protects(leave.Offset) || clause.Protects(leave.Operand)) continue;
            Label emptied = new(), back = new();
            IL.Op(ILOpCode.Leave, emptied).Mark(emptied).Constant(clause.Continuations.Count).Store(clause.Continuation).Op(ILOpCode.Br, _block(clause.Real.HandlerOffset, [])).Mark(back);
            clause.Continuations.Add(back);
        }

        IL.Op(ILOpCode.Leave, _block(leave.Operand, []));
    }

    public void EndFinally(int offset) => IL.Op(ILOpCode.Leave, Array.Find(_clauses, clause => clause.Handles(offset))!.End);

    public void EndFilter(int offset)
    {
        var clause = Array.Find(_clauses, clause => clause.Filters(offset))!;
        IL.Op(ILOpCode.Brfalse, clause.Pass).Load(clause.Exception).Op(ILOpCode.Br, _block(clause.Real.HandlerOffset, [Slot.Object]));
    }

    public void LoadCaught(int offset) => IL.Load(Array.Find(_clauses, clause => clause.IsCatch && clause.Handles(offset))!.Exception);

    /// <summary>Writes a pad that some block needs, which may call for more blocks. False if there is none left.</summary>
    public bool WriteNextPad()
    {
        if (!_wanted.TryDequeue(out var clause)) return false;
        var real = clause.Real;
        _frame.Pad = _frame.Exit;
        IL.Mark(clause.Pad);
        _frame.Ask(typeof(Flow), nameof(Flow.Take)).Op(ILOpCode.Dup).Store(clause.Exception).Op(ILOpCode.Brfalse, _frame.Exit);
        if (real.Flags == ExceptionHandlingClauseOptions.Clause)
        {
            IL.Load(clause.Exception);
            _frame.Site(real);
            _frame.Ask(typeof(Flow), nameof(Flow.Catches)).Op(ILOpCode.Brfalse, clause.Pass).Load(clause.Exception).Op(ILOpCode.Br, _block(real.HandlerOffset, [Slot.Object]));
        }
        else if (real.Flags == ExceptionHandlingClauseOptions.Filter)
        {
            if (ReadsOutside(real)) _frame.Check(typeof(Flow), nameof(Flow.Filter));
            IL.Load(clause.Exception).Op(ILOpCode.Br, _block(real.FilterOffset, [Slot.Object])).Mark(clause.FilterFailed);

            // An exception in a filter counts as "no".
            _frame.Ask(typeof(Flow), nameof(Flow.Take)).Op(ILOpCode.Brfalse, _frame.Exit);
        }
        else
        {
            _frame.Ask(typeof(Flow), nameof(Flow.Finally)).Constant(0).Store(clause.Continuation).Op(ILOpCode.Br, _block(real.HandlerOffset, []));
        }

        IL.Mark(clause.Pass).Load(clause.Exception);
        _frame.Ask(typeof(Flow), nameof(Flow.Resume)).Op(ILOpCode.Br, PadOf(Around(real.TryOffset, clause.Index + 1)));
        return true;
    }

    /// <summary>After all blocks and pads.</summary>
    public void Close()
    {
        _frame.WriteExit();
        if (_clauses.Length == 0) return;

        List<Label> pads = [_frame.Exit, _frame.Exit];
        foreach (var clause in _clauses)
        {
            pads.Add(Placed(clause.Pad));
            if (!clause.IsCatch) IL.Mark(clause.End).Load(clause.Continuation).Switch(clause.Continuations.ConvertAll(Placed)).Op(ILOpCode.Br, _frame.Exit);
        }

        foreach (var clause in _clauses) pads.Add(Placed(clause.FilterFailed));
        Label handler = new(), end = new();
        IL.Mark(_resume).Load(_current).Switch(pads).Op(ILOpCode.Br, _frame.Exit).Mark(handler);
        _frame.Ask(typeof(Flow), nameof(Flow.Caught)).Op(ILOpCode.Leave, _again).Mark(end);
        IL.CatchAll(_start, handler, end);

        Label Placed(Label label) => label.Offset >= 0 ? label : _frame.Exit;
    }

    private Clause? Around(int offset, int from) => Array.FindIndex(_clauses, from, clause => clause.Protects(offset)) is >= 0 and var index ? _clauses[index] : null;

    private Label PadOf(Clause? clause)
    {
        if (clause is null) return _frame.Exit;
        if (!clause.IsWanted) _wanted.Enqueue(clause);
        clause.IsWanted = true;
        return clause.Pad;
    }

    // A filter that looks only at its exception cannot tell when it runs.
    private bool ReadsOutside(ExceptionHandlingClause filter)
    {
        HashSet<int> stored = [];
        for (var at = _code[filter.FilterOffset]; at is not null && at.Offset < filter.HandlerOffset; at = _code[at.Next])
        {
            if (at.Code == ILOpCode.Stloc) stored.Add(at.Operand);
            else if (at.Code is ILOpCode.Ldarg or ILOpCode.Ldarga || (at.Code is ILOpCode.Ldloc or ILOpCode.Ldloca && !stored.Contains(at.Operand))) return true;
        }

        return false;
    }

    /// <summary>Its two locals hold the exception that it took, and which continuation follows its finally block.</summary>
    private sealed class Clause
    {
        public Clause(ExceptionHandlingClause real, int index, int exception, int continuation)
        {
            (Real, Index, Exception, Continuation) = (real, index, exception, continuation);
            Continuations = [Pass];
        }

        public ExceptionHandlingClause Real { get; }

        public int Index { get; }

        public int Exception { get; }

        public int Continuation { get; }

        public List<Label> Continuations { get; }

        public Label Pad { get; } = new();

        /// <summary>Sends the exception on outwards.</summary>
        public Label Pass { get; } = new();

        public Label FilterFailed { get; } = new();

        public Label End { get; } = new();

        public bool IsWanted { get; set; }

        public bool IsCatch => Real.Flags is ExceptionHandlingClauseOptions.Clause or ExceptionHandlingClauseOptions.Filter;

        public bool Protects(int offset) => (uint)(offset - Real.TryOffset) < Real.TryLength;

        public bool Handles(int offset) => (uint)(offset - Real.HandlerOffset) < Real.HandlerLength;

        public bool Filters(int offset) => Real.Flags == ExceptionHandlingClauseOptions.Filter && offset >= Real.FilterOffset && offset < Real.HandlerOffset;
    }
}
