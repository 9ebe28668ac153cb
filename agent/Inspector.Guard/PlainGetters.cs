using System.Reflection.Metadata;

namespace Inspector.Guard;

public static class PlainGetters
{
    /// <summary>The instance field of its own module that a method only returns, or null. The method may return it as another type, such as an enum for a number.</summary>
    public static FieldInfo? FieldOf(MethodBase method)
    {
        const int Longest = 12, FieldDefinition = 0x04;
        if (method.IsStatic || method is not MethodInfo { DeclaringType: { } type } || method.GetMethodBody()?.GetILAsByteArray() is not { Length: <= Longest } il) return null;

        // A Debug build starts a block with a nop, and returns through a local.
        var body = il.AsSpan(il[0] == (byte)ILOpCode.Nop ? 1 : 0);
        if (body is not [(byte)ILOpCode.Ldarg_0, (byte)ILOpCode.Ldfld, _, _, _, _, .. var rest]) return null;
        if (rest is not ([(byte)ILOpCode.Ret] or [(byte)ILOpCode.Stloc_0, (byte)ILOpCode.Br_s, 0, (byte)ILOpCode.Ldloc_0, (byte)ILOpCode.Ret])) return null;

        var token = BitConverter.ToInt32(body[2..]);
        if (token >> 24 != FieldDefinition && !type.IsGenericType) return null;
        return method.Module.ResolveField(token, type.GenericTypeArguments, null) is { IsStatic: false } field ? field : null;
    }
}
