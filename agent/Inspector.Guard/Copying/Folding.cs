using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Answers calls whose results are known while copying, so that the branches which they rule out are never compiled.</summary>
internal static class Folding
{
    public static bool TryWrite(Frame frame, MethodBase method)
    {
        if (method.DeclaringType is not { } type || type.Assembly != Internals.CoreLibrary) return false;

        // The base library has a plain loop beside each vectorised one, and that is far less to copy. Other code is told the truth.
        if (method.Name is "get_IsSupported" or "get_IsHardwareAccelerated" && BaseLibrary.IsVector(type) && !type.IsGenericType)
            return Answer(frame, 0, !BaseLibrary.Has(frame.Callee.Method.Module.Assembly) && method.Invoke(null, null) is true);
        if (type != typeof(Type)) return false;

        switch (method.Name)
        {
            case nameof(Type.GetTypeFromHandle) when frame.Top.Origin is Type named:
                TrustedCalls.Write(frame, (MethodInfo)method, TrustList.Find(method)!);
                frame.Replace(1, new Slot(Kind.Reference) { IsNotNull = true, Origin = named });
                return true;
            case "op_Equality" or "op_Inequality" when TypeOf(frame.Top) is { } left && TypeOf(frame.Stack[^2]) is { } right:
                return Answer(frame, 2, (left == right) == (method.Name == "op_Equality"));
            case "get_IsValueType" or "get_IsEnum" when TypeOf(frame.Top) is { } asked:
                return Answer(frame, 1, method.Name == "get_IsEnum" ? asked.IsEnum : asked.IsValueType);
            default:
                return false;
        }
    }

    // A box has a type for its origin too, and a constant.
    private static Type? TypeOf(Slot slot) => slot.Constant is null ? slot.Origin as Type : null;

    private static bool Answer(Frame frame, int arguments, bool answer)
    {
        for (var i = 0; i < arguments; i++) frame.IL.Op(ILOpCode.Pop);
        frame.IL.Constant(answer ? 1 : 0);
        frame.Replace(arguments, Slot.Known(answer));
        return true;
    }
}
