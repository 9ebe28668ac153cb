namespace Inspector.Guard.IL;

/// <summary>
/// A copy's parameters, "this" among them, and its result. Classes are erased to object, references to a reference to
/// a byte, and enums and pointers to numbers. So an override has the signature of what it overrides, and the JIT sees
/// few of the app's types.
/// </summary>
internal sealed class Signature(Type returns, Type[] parameters) : IEquatable<Signature>
{
    public static readonly Type Address = typeof(byte).MakeByRefType();

    public Type Returns => returns;

    public Type[] Parameters => parameters;

    public bool IsVoid => returns == typeof(void);

    public static Type Erase(Type type) =>
        type.IsByRef ? Address
        : type.IsPointer || type.IsFunctionPointer ? typeof(nint)
        : type.IsEnum ? type.GetEnumUnderlyingType()
        : type.IsValueType ? type
        : typeof(object);

    /// <summary>With this as the first parameter, if one is given.</summary>
    public static Signature Of(MethodBase method, Type? self, Type? returns = null)
    {
        var declared = method.GetParameters();
        var first = self is null ? 0 : 1;
        var erased = new Type[declared.Length + first];
        if (self is not null) erased[0] = self;
        for (var i = 0; i < declared.Length; i++) erased[first + i] = Erase(declared[i].ParameterType);
        return new(Erase(returns ?? (method as MethodInfo)?.ReturnType ?? typeof(void)), erased);
    }

    public static Signature Of(MethodBase method) => Of(method, method.IsStatic ? null : method.DeclaringType is { IsValueType: true } ? Address : typeof(object));

    public bool Equals(Signature? other) => other is not null && returns == other.Returns && parameters.AsSpan().SequenceEqual(other.Parameters);

    public override bool Equals(object? obj) => Equals(obj as Signature);

    public override int GetHashCode() => returns.GetHashCode() + (31 * parameters.Length) + (parameters.Length > 0 ? 7 * parameters[^1].GetHashCode() : 0);
}
