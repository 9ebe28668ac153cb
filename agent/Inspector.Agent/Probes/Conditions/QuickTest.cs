using System.Globalization;
using System.Reflection;
using System.Reflection.Emit;
using Inspector.Agent.Displays;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Probes.Reading;
using Inspector.Agent.Types;
using Inspector.Guard;

namespace Inspector.Agent.Probes.Conditions;

internal enum Answer
{
    No,
    Yes,
    Undecided,
}

/// <summary>
/// Compiles a condition that only compares variables, fields and getters that return a field. Such a one runs none of the
/// app's code, so it needs no guard. It answers Undecided where it meets a null, and the guard then has the last word.
/// </summary>
internal sealed class QuickTest
{
    private static readonly Type Address = typeof(byte).MakeByRefType();

    private readonly ILGenerator _il;
    private readonly Variable[] _variables;
    private readonly Type _scope;
    private readonly Label _undecided;

    private QuickTest(ILGenerator il, Variable[] variables, Type scope) => (_il, _variables, _scope, _undecided) = (il, variables, scope, il.DefineLabel());

    /// <summary>Null for any other condition. The delegate takes the method's table.</summary>
    public static Func<nint, Answer>? Compile(Expression condition, Variable[] variables, Type scope)
    {
        var method = new DynamicMethod("Condition", typeof(Answer), [typeof(object), typeof(nint)], typeof(QuickTest).Module, skipVisibility: true);
        var test = new QuickTest(method.GetILGenerator(), variables, scope);
        var (il, no) = (test._il, test._il.DefineLabel());
        if (!test.Branch(condition, when: false, no)) return null;
        Return(Answer.Yes);
        il.MarkLabel(no);
        Return(Answer.No);
        il.MarkLabel(test._undecided);
        Return(Answer.Undecided);
        return method.CreateDelegate<Func<nint, Answer>>(null);

        void Return(Answer answer)
        {
            il.Emit(OpCodes.Ldc_I4, (int)answer);
            il.Emit(OpCodes.Ret);
        }
    }

    // The widest of the two, for the pairs whose comparison is exact that way.
    private static Type? Common(Type left, Type right) => (Type.GetTypeCode(left), Type.GetTypeCode(right)) switch
    {
        (TypeCode.Boolean, TypeCode.Boolean) or ( >= TypeCode.Char and <= TypeCode.Int64, >= TypeCode.Char and <= TypeCode.Int64) => typeof(long),
        (TypeCode.Double, >= TypeCode.Char and <= TypeCode.Double and not TypeCode.UInt64) or ( >= TypeCode.Char and <= TypeCode.Single and not TypeCode.UInt64, TypeCode.Double) or (TypeCode.Single, TypeCode.Single) => typeof(double),
        (TypeCode.Decimal, >= TypeCode.Char and <= TypeCode.Int64 or TypeCode.Decimal) or ( >= TypeCode.Char and <= TypeCode.Int64, TypeCode.Decimal) => typeof(decimal),
        _ => null,
    };

    private bool Branch(Expression condition, bool when, Label target)
    {
        switch (condition)
        {
            case Operation { Symbol: "(" or "!", Operands: [var inner] } unary:
                return Branch(inner, when ^ (unary.Symbol == "!"), target);
            case Operation { Symbol: "&&" or "||", Operands: [var left, var right] } both:
                var (decisive, after) = (both.Symbol == "||", _il.DefineLabel());
                var isCompiled = Branch(left, decisive, decisive == when ? target : after) && Branch(right, when, target);
                _il.MarkLabel(after);
                return isCompiled;
            case Operation { Symbol: "==" or "!=" or "<" or ">" or "<=" or ">=", Operands: [var left, var right] } comparison:
                if (Evaluate(left) is not { } a || Evaluate(right) is not { } b || !Compare(comparison.Symbol, a, b)) return false;
                break;
            default:
                if (Evaluate(condition) is not { } truth || truth.Type != typeof(bool)) return false;
                Load(truth, typeof(long));
                break;
        }

        _il.Emit(when ? OpCodes.Brtrue : OpCodes.Brfalse, target);
        return true;
    }

    private bool Compare(string symbol, Operand left, Operand right)
    {
        var isEquality = symbol is "==" or "!=";
        var isText = left.Type == typeof(string) && right.Type == typeof(string);
        var isNullCheck = (left.IsNull || right.IsNull) && left.IsReference && right.IsReference;
        var common = isEquality && (isText || isNullCheck) ? typeof(object) : isEquality || left.Type != typeof(bool) ? Common(left.Type, right.Type) : null;
        if (common is null) return false;

        Load(left, common);
        Load(right, common);
        if (isText) _il.Emit(OpCodes.Call, ((Func<string, string, bool>)string.Equals).Method);
        if (common == typeof(decimal)) _il.Emit(OpCodes.Call, ((Func<decimal, decimal, int>)decimal.Compare).Method);
        if (isText || common == typeof(decimal)) _il.Emit(OpCodes.Ldc_I4, isText ? 1 : 0);

        // The unordered forms make "<=" and ">=" false for NaN.
        var isReal = common == typeof(double);
        _il.Emit(symbol switch { "<" => OpCodes.Clt, ">" => OpCodes.Cgt, "<=" => isReal ? OpCodes.Cgt_Un : OpCodes.Cgt, ">=" => isReal ? OpCodes.Clt_Un : OpCodes.Clt, _ => OpCodes.Ceq });
        if (symbol is "<" or ">" or "==") return true;
        _il.Emit(OpCodes.Ldc_I4_0);
        _il.Emit(OpCodes.Ceq);
        return true;
    }

    private void Load(Operand operand, Type wanted)
    {
        if (operand.Place is null)
        {
            LoadConstant(operand.Constant is char letter ? (int)letter : operand.Constant, wanted);
            return;
        }

        _il.Emit(OpCodes.Ldloc, operand.Place);
        _il.Emit(OpCodes.Ldobj, operand.IsReference ? typeof(object) : operand.Type.IsEnum ? operand.Type.GetEnumUnderlyingType() : operand.Type);
        var code = Type.GetTypeCode(operand.Type);
        if (code is >= TypeCode.Boolean and <= TypeCode.Int64) _il.Emit(code == TypeCode.UInt32 ? OpCodes.Conv_U8 : OpCodes.Conv_I8);
        if (wanted == typeof(double)) _il.Emit(OpCodes.Conv_R8);
        if (wanted == typeof(decimal) && code != TypeCode.Decimal) _il.Emit(OpCodes.Newobj, typeof(decimal).GetConstructor([typeof(long)])!);
    }

    private void LoadConstant(object? value, Type wanted)
    {
        if (value is null) _il.Emit(OpCodes.Ldnull);
        else if (value is string text) _il.Emit(OpCodes.Ldstr, text);
        else if (wanted == typeof(long)) _il.Emit(OpCodes.Ldc_I8, Convert.ToInt64(value, CultureInfo.InvariantCulture));
        else if (wanted == typeof(double)) _il.Emit(OpCodes.Ldc_R8, Convert.ToDouble(value, CultureInfo.InvariantCulture));
        if (wanted != typeof(decimal)) return;

        var bits = decimal.GetBits(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
        foreach (var word in (int[])[bits[0], bits[1], bits[2], bits[3] < 0 ? 1 : 0, (bits[3] >> 16) & 0xff]) _il.Emit(OpCodes.Ldc_I4, word);
        _il.Emit(OpCodes.Newobj, typeof(decimal).GetConstructor([typeof(int), typeof(int), typeof(int), typeof(bool), typeof(byte)])!);
    }

    // Each step leaves the stack empty, so that any may branch out.
    private Operand? Evaluate(Expression expression) => expression switch
    {
        Literal { Value: var value } => Operand.Of(value),
        Operation { Symbol: "(", Operands: [var inner] } => Evaluate(inner),
        Operation { Symbol: "-", Operands: [Literal { Value: { } number }] } when Numbers.Is(number) && Numbers.Unary("-", number) is { } negated => Operand.Of(negated),
        Access { Arguments: null, IsConditional: false, Target: null, Name: { } name } => Find(name) is { } variable ? Evaluate(variable) : Find("this") is { } self ? Member(Evaluate(self), name) : null,
        Access { Arguments: null, IsConditional: false, Target: { } owner, Name: { } name } => Evaluate(owner) is { } known ? Member(known, name) : EnumMember(owner, name),
        _ => null,
    };

    private Variable? Find(string name) => Array.Find(_variables, variable => variable.Name == name);

    private Operand? EnumMember(Expression owner, string name) =>
        owner is Access { Dotted: { } dotted } && Members.Value(TypeShape.Levels(_scope), _scope, dotted.Split('.')[0]) is null && LoadedTypes.ByCSharpName(dotted, _scope) is { IsEnum: true } type
        && type.GetField(name) is { IsLiteral: true } member ? Operand.Of(member.GetRawConstantValue()) : null;

    private Operand Evaluate(Variable variable)
    {
        var place = _il.DeclareLocal(Address);
        _il.Emit(OpCodes.Ldarg_1);
        _il.Emit(OpCodes.Ldc_I4, nint.Size * variable.Slot.Index);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Ldind_I);
        Keep(place);
        if (variable.Slot.IsByRef)
        {
            // As a reference, which the collector follows, and never as a number.
            _il.Emit(OpCodes.Ldloc, place);
            _il.Emit(OpCodes.Ldfld, typeof(Slot.Holder).GetField(nameof(Slot.Holder.Target))!);
            Keep(place);
        }

        // A method that is about to use its "this" has a sound one, and asking would cost more than all the rest.
        if (variable.Slot is { IsByRef: true, Name: not "this" })
        {
            _il.Emit(OpCodes.Ldloc, place);
            _il.Emit(OpCodes.Ldc_I8, (long)variable.Slot.Bytes);
            _il.Emit(OpCodes.Call, typeof(MappedMemory).GetMethod(nameof(MappedMemory.Holds))!);
            _il.Emit(OpCodes.Brfalse, _undecided);
        }

        return variable.Path.Aggregate(new Operand(variable.Slot.Type, place), (owner, field) => Field(owner, field.Field!));
    }

    private Operand? Member(Operand owner, string name) => owner.Place is null || owner.Type.IsPointer || owner.Type.IsFunctionPointer ? null : Members.Value(TypeShape.Levels(owner.Type), owner.Type, name) switch
    {
        _ when Nullable.GetUnderlyingType(owner.Type) is not null => null,
        _ when owner.Type.IsSZArray && name == nameof(Array.Length) => LengthOf(owner),
        FieldInfo { IsStatic: false, FieldType.IsByRef: false } field => Field(owner, field),
        MethodInfo getter when (!getter.IsVirtual || getter.IsFinal) && PlainGetters.FieldOf(getter) is { } field && field.FieldType == getter.ReturnType && !getter.ReturnType.IsByRef => Field(owner, field),
        _ => null,
    };

    private Operand LengthOf(Operand array)
    {
        var (held, length, place) = (_il.DeclareLocal(typeof(object)), _il.DeclareLocal(typeof(int)), _il.DeclareLocal(Address));
        _il.Emit(OpCodes.Ldloc, array.Place!);
        _il.Emit(OpCodes.Ldind_Ref);
        Keep(held);
        _il.Emit(OpCodes.Ldloc, held);
        _il.Emit(OpCodes.Ldlen);
        _il.Emit(OpCodes.Conv_I4);
        _il.Emit(OpCodes.Stloc, length);
        _il.Emit(OpCodes.Ldloca, length);
        _il.Emit(OpCodes.Stloc, place);
        return new Operand(typeof(int), place);
    }

    private Operand Field(Operand owner, FieldInfo field)
    {
        var (holder, place) = (owner.Place!, _il.DeclareLocal(Address));
        if (owner.IsReference)
        {
            _il.Emit(OpCodes.Ldloc, holder);
            _il.Emit(OpCodes.Ldind_Ref);
            Keep(holder = _il.DeclareLocal(typeof(object)));
        }

        _il.Emit(OpCodes.Ldloc, holder);
        _il.Emit(OpCodes.Ldflda, field);
        _il.Emit(OpCodes.Stloc, place);
        return new Operand(field.FieldType, place);
    }

    private void Keep(LocalBuilder local)
    {
        _il.Emit(OpCodes.Stloc, local);
        _il.Emit(OpCodes.Ldloc, local);
        _il.Emit(OpCodes.Brfalse, _undecided);
    }

    /// <summary>A constant, or a local with the value's address.</summary>
    private sealed record Operand(Type Type, LocalBuilder? Place, object? Constant = null)
    {
        public bool IsNull => Place is null && Constant is null;

        public bool IsReference => !Type.IsValueType && !Type.IsPointer && !Type.IsFunctionPointer;

        public static Operand Of(object? constant) => new(constant?.GetType() ?? typeof(object), null, constant);
    }
}
