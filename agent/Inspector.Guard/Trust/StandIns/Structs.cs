namespace Inspector.Guard.Trust.StandIns;

/// <summary>What a struct gets that overrides neither Equals nor GetHashCode.</summary>
internal static class Structs
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly MethodInfo StaticEquals = typeof(object).GetMethod(nameof(Equals), [typeof(object), typeof(object)])!;

    public static bool Equals(object self, object? other, Evaluation evaluation) =>
        self.GetType() == other?.GetType()
        && Array.TrueForAll(self.GetType().GetFields(Instance), field => evaluation.Call(StaticEquals, null, evaluation.Read(field, self), evaluation.Read(field, other)) is true);

    public static unsafe int GetHashCode(object self, Evaluation evaluation)
    {
        // Not a virtual call, since an override may have called its base.
        if (IsPlain(self.GetType())) return ((delegate*<object, int>)typeof(ValueType).GetMethod(nameof(GetHashCode))!.MethodHandle.GetFunctionPointer())(self);
        evaluation.Refuse(RefusalKind.Unchecked, "would have the runtime hash a struct's fields");
        return 0;
    }

    private static bool IsPlain(Type type) => Array.TrueForAll(type.GetFields(Instance), static field => PlainTypes.IsValue(field.FieldType) || field.FieldType == typeof(string));
}
