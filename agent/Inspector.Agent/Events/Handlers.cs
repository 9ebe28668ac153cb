using System.Reflection.Emit;
using Inspector.Agent.Types;

namespace Inspector.Agent.Events;

/// <summary>Makes a handler of any delegate type, which passes its arguments on in an array.</summary>
internal static class Handlers
{
    public static Outcome<Delegate> Make(Type type, Action<object?[]> heard)
    {
        var invoke = MemberTable.InvokeOf(type);
        var result = invoke.ReturnType;
        if (result != typeof(void) && result != typeof(Task) && result != typeof(ValueTask))
            return new Failure(ErrorCode.Refused, $"Its handlers return {TypeNames.Short(result)}, and an answer of Inspector's could change what the app does.");

        var parameters = Array.ConvertAll(invoke.GetParameters(), parameter => parameter.ParameterType);
        var method = new DynamicMethod("Inspector's handler", result, [typeof(Action<object?[]>), .. parameters], typeof(Handlers).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, parameters.Length);
        il.Emit(OpCodes.Newarr, typeof(object));
        for (var i = 0; i < parameters.Length; i++)
        {
            // A span or a pointer cannot leave the stack, and stays null.
            var held = parameters[i].IsByRef ? parameters[i].GetElementType()! : parameters[i];
            if (held.IsByRefLike || held.IsPointer || held.IsFunctionPointer) continue;
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, i);
            il.Emit(OpCodes.Ldarg, (short)(i + 1));
            if (parameters[i].IsByRef) il.Emit(OpCodes.Ldobj, held);
            if (held.IsValueType) il.Emit(OpCodes.Box, held);
            il.Emit(OpCodes.Stelem_Ref);
        }

        il.Emit(OpCodes.Callvirt, typeof(Action<object?[]>).GetMethod("Invoke")!);
        if (result != typeof(void)) il.Emit(OpCodes.Call, result.GetProperty(nameof(Task.CompletedTask))!.GetMethod!);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate(type, heard);
    }
}
