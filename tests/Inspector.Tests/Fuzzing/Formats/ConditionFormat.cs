using System.Runtime.InteropServices;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Probes.Conditions;
using Inspector.Agent.Probes.Reading;

namespace Inspector.Tests.Fuzzing;

/// <summary>A probe's condition. Where it is compiled, the compiled code must answer as the interpreter does.</summary>
internal sealed class ConditionFormat : Format
{
    private readonly object[] _self = GC.AllocateArray<object>(1, pinned: true);
    private readonly nint[] _table = GC.AllocateArray<nint>(1, pinned: true);

    public override IEnumerable<byte[]> Seeds => Utf8(
        "I>1", "L==D", "U<Y", "F>=D", "M!=1", "N<=N", "C=='c'", "!Next.B&&S==\"tea\"", "(A.Length<3||Next.Next!=null)", "E==DayOfWeek.Friday", "L>-1.5", "O is not null", "A[1]%2==0?B:!B");

    public override IEnumerable<byte[]> Words => Utf8(Subject.Words);

    /// <summary>Null for one that is not compiled.</summary>
    public Answer? Compiled(Expression condition)
    {
        (_self[0], _table[0]) = (Subject.One, Marshal.UnsafeAddrOfPinnedArrayElement(_self, 0));
        return QuickTest.Compile(condition, [new Variable("this", new Slot("this", 0, typeof(Subject)), [])], typeof(Subject))?.Invoke(Marshal.UnsafeAddrOfPinnedArrayElement(_table, 0));
    }

    protected override bool Read(byte[] input)
    {
        var condition = Parser.Parse(Text(input));
        if (condition is Invalid) return false;
        var verdict = AgentGuard.Evaluator.Run(evaluation => new Interpreter(evaluation, Subject.One, typeof(Subject)).Run(condition));
        Subject.AssertNoFault(verdict.Refusal);
        if (Compiled(condition) is (Answer.Yes or Answer.No) and var quick) Assert.Equal(quick == Answer.Yes, verdict.Value);
        return true;
    }
}
