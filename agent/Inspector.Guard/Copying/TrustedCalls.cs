using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Writes a real call of a trusted method, behind the checks that its entry asks for. Where one fails, the method's copy is called.</summary>
internal static class TrustedCalls
{
    public static void Write(Frame frame, MethodInfo method, Trusted trusted)
    {
        var (il, signature, entry) = (frame.IL, Signature.Of(method), trusted.Entry);
        frame.Copies.Relied.TryAdd(entry, null);
        if (frame.Block(frame.Copies.Readiness.Name(method))) return;

        var arguments = frame.Spill(signature.Parameters);
        if (!method.IsStatic && signature.Parameters[0] == typeof(object) && !frame.Stack[^arguments.Length].IsNotNull)
        {
            il.Load(arguments[0]);
            frame.RaiseIfFalse(nameof(Checks.Null));
        }

        Label distrusted = new(), done = new();
        var mayDistrust = false;
        if (entry.Condition is { } condition) Test(condition.Test, arguments[condition.Argument]);
        if (entry.Arguments == Arguments.Plain) CheckPlain();
        if (entry.Writes is { } writes) CheckWrite(writes);

        if (trusted.StandIn is { } standIn)
        {
            frame.Reload(arguments[..(standIn.GetParameters().Length - 1)]);
            frame.LoadEvaluation().Op(ILOpCode.Call, standIn);
            if (standIn.ReturnType == typeof(void) && !signature.IsVoid) il.Load(il.Local(signature.Returns));
        }
        else if (trusted.Attempt is { } attempt)
        {
            var parsed = frame.Borrow(signature.Returns);
            frame.Reload(arguments);
            il.Op(ILOpCode.Ldloca, parsed).Op(ILOpCode.Call, attempt).Op(ILOpCode.Brfalse, distrusted).Load(parsed);
            mayDistrust = true;
        }
        else
        {
            frame.Reload(trusted.Shorter is null ? arguments : arguments[..^1]);
            il.Op(ILOpCode.Call, trusted.Shorter ?? method);
            if (entry.ReturnsNew || (entry.Arguments == Arguments.Plain && signature.Returns == typeof(object)))
            {
                il.Op(ILOpCode.Dup);
                frame.Ask(typeof(Allocations), entry.ReturnsNew ? nameof(Allocations.Adopt) : nameof(Allocations.PayFor));
            }
        }

        if (mayDistrust)
        {
            il.Op(ILOpCode.Br, done).Mark(distrusted);
            frame.Reload(arguments);
            frame.LoadEvaluation();
            frame.Site(frame.Copies.Callee(method, Form.Distrusted));
            frame.Ask(typeof(Flow), nameof(Flow.Direct)).CallCopy(signature).Mark(done);
        }

        if (mayDistrust || trusted.StandIn is not null) Calls.Returned(frame, signature);
        else Calls.Account(frame, signature);

        void Test(string test, int? local, Type? element = null)
        {
            if (local is { } given) il.Load(given);
            var found = typeof(Conditions).GetMethod(test)!;
            frame.LoadEvaluation().Op(ILOpCode.Call, element is null ? found : found.MakeGenericMethod(element)).Op(ILOpCode.Brfalse, distrusted);
            mayDistrust = true;
        }

        void CheckPlain()
        {
            if (entry.UsesCulture) Test(nameof(Conditions.IsCurrentCulturePlain), null);
            var (declared, first) = (method.GetParameters(), method.IsStatic ? 0 : 1);
            for (var i = 0; i < arguments.Length; i++)
            {
                var (type, local) = (i < first ? method.DeclaringType! : declared[i - first].ParameterType, arguments[i]);
                var isFormat = i >= first && declared[i - first].Name == "format";
                if (type.IsByRef && !declared[i - first].IsIn)
                {
                    il.Load(local);
                    Memory.CheckStore(frame, frame.Stack[^(arguments.Length - i)], Signature.Erase(type.GetElementType()!));
                    il.Op(ILOpCode.Pop);
                }
                else if (type == typeof(string))
                {
                    Test(isFormat ? nameof(Conditions.IsModestFormat) : entry.RejectsNull ? nameof(Conditions.IsModestText) : nameof(Conditions.IsModestOrNull), local);
                }
                else if (PlainTypes.IsSpan(type, out var isWritable))
                {
                    if (isFormat) Test(nameof(Conditions.IsModestFormatSpan), local);
                    else Test(isWritable ? nameof(Conditions.IsOwnSpan) : nameof(Conditions.IsModestSpan), local, type.GenericTypeArguments[0]);
                }
                else if (!type.IsValueType && !type.IsByRef)
                {
                    Test(nameof(Conditions.IsPlainObject), local);
                }
            }
        }

        void CheckWrite(Written writes)
        {
            var type = method.GetParameters()[writes.Argument - (method.IsStatic ? 0 : 1)].ParameterType;
            il.Load(arguments[writes.Argument]);
            if (!type.IsByRef && !type.IsPointer)
            {
                frame.Check(typeof(Checks), nameof(Checks.StoreArray));
                return;
            }

            var element = type.GetElementType() == typeof(void) ? typeof(byte) : Signature.Erase(type.GetElementType()!);
            if (writes.Count is { } count)
            {
                il.Load(arguments[count]).Op(ILOpCode.Conv_u).Op(ILOpCode.Sizeof, element);
                frame.Check(typeof(Checks), nameof(Checks.StoreMany));
                return;
            }

            Memory.CheckStore(frame, frame.Stack[^(arguments.Length - writes.Argument)], method.IsGenericMethod ? Signature.Erase(method.GetGenericArguments()[0]) : element);
            il.Op(ILOpCode.Pop);
        }
    }
}
