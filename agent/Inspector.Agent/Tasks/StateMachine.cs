using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Guard.IL;

namespace Inspector.Agent.Tasks;

/// <summary>One await of a method, or the method as a whole. There is one instance for each.</summary>
/// <param name="Method">The state machine's MoveNext.</param>
/// <param name="Offset">Where it stores its state before it suspends.</param>
/// <param name="Awaiter">The field that holds the awaiter meanwhile, where the IL says.</param>
internal sealed record AwaitPoint(MethodBase Method, int? Offset, FieldSlot? Awaiter);

/// <summary>What a compiler has made of an async method. It is read from the IL, so it needs no symbols.</summary>
internal sealed class StateMachine
{
    // Of C#, Visual Basic and F#.
    private static readonly string[] StateFields = ["<>1__state", "$State", "ResumptionPoint"];
    private static readonly ConditionalWeakTable<Type, StateMachine?> Known = [];

    private readonly Dictionary<long, AwaitPoint> _points = [];

    private StateMachine(Type type, MethodInfo moveNext, string stateField)
    {
        Whole = new AwaitPoint(moveNext, null, null);
        State = TypeShape.Of(type).Slot(stateField)!;
        IsOurs = AssemblyCatalog.IsOurs(type.Assembly);
        IsIterator = TypeShape.Of(type).Slot("<>v__promiseOfValueOrEnd") is not null;
        var code = moveNext.GetMethodBody()?.GetILAsByteArray() is { } il && Instruction.ReadAll(il) is { } all ? all.OfType<Instruction>().ToList() : [];

        // Every compiler's MoveNext starts by loading the state. Resolving other fields could load assemblies.
        var state = code.Find(step => step.Code == ILOpCode.Ldfld)?.Operand;
        for (var i = 1; i < code.Count; i++)
        {
            if (code[i].Code != ILOpCode.Stfld || code[i].Operand != state) continue;
            var constant = code[i - 1].Code == ILOpCode.Stloc && i >= 3 && code[i - 2].Code == ILOpCode.Dup ? code[i - 3] : code[i - 1];
            if (constant is not { Code: ILOpCode.Ldc_i4, Operand: >= 0 }) continue;

            var stored = i + 3 < code.Count && code[i + 2].Code == ILOpCode.Ldloc && code[i + 3].Code == ILOpCode.Stfld ? type.Module.ResolveField(code[i + 3].Operand, type.GenericTypeArguments, null) : null;
            _points.TryAdd(constant.Operand, new AwaitPoint(moveNext, code[i].Offset, stored is null ? null : TypeShape.Of(type).Slot(stored.Name)));
        }
    }

    public AwaitPoint Whole { get; }

    public FieldSlot State { get; }

    public bool IsOurs { get; }

    public bool IsIterator { get; }

    /// <summary>Null for a type that no known compiler has made.</summary>
    public static StateMachine? Of(Type type) => Known.GetValue(type, static type =>
        Array.Find(StateFields, name => TypeShape.Of(type).Slot(name) is not null) is { } state && MoveNextOf(type) is { } moveNext ? new StateMachine(type, moveNext, state) : null);

    public AwaitPoint At(long state) => _points.GetValueOrDefault(state, Whole);

    private static MethodInfo? MoveNextOf(Type type) =>
        Array.Find(type.GetMethods(MemberTable.Declared | BindingFlags.Instance), method => method.Name == "MoveNext" || method.Name.EndsWith("IAsyncStateMachine.MoveNext", StringComparison.Ordinal));
}
