using Inspector.Guard.Running;

namespace Inspector.Guard.Trust.StandIns;

internal static class Reflecting
{
    /// <summary>Of a field, or of a property without an index.</summary>
    public static object? GetValue(MemberInfo member, object? owner, Evaluation evaluation)
    {
        if (member is FieldInfo field) return evaluation.Read(field, owner);
        if (((PropertyInfo)member).GetMethod is { } getter) return Invoke(getter, owner, default, null, null, evaluation);
        evaluation.Raise(new ArgumentException("Property Get method was not found."));
        return null;
    }

    public static object? Invoke(MethodBase method, object? receiver, BindingFlags flags, Binder? _, object?[]? arguments, Evaluation evaluation)
    {
        var result = evaluation.Call(method, receiver, arguments ?? []);
        if (evaluation.Unwinding && !flags.HasFlag(BindingFlags.DoNotWrapExceptions) && evaluation.Take() is { } thrown)
        {
            var wrapped = new TargetInvocationException(thrown);
            Allocations.Adopt(wrapped, evaluation);
            evaluation.Raise(wrapped);
        }

        return result;
    }

    public static T? CreateInstance<T>(Evaluation evaluation) => CreateInstance(typeof(T), evaluation) is T made ? made : default;

    public static object? CreateInstance(Type? type, Evaluation evaluation)
    {
        if (type?.GetType() == Internals.RuntimeType && type.GetConstructor([]) is { } constructor) return Invoke(constructor, null, default, null, null, evaluation);
        if (type?.GetType() == Internals.RuntimeType && type is { IsValueType: true, IsByRefLike: false, ContainsGenericParameters: false } && evaluation.Copies.Readiness.Use(type) is null)
            return Nullable.GetUnderlyingType(type) is null ? Allocations.New(evaluation.Copies.SiteOf(type), evaluation) : null;
        evaluation.Refuse(RefusalKind.Unchecked, "makes an object by reflection in a way that cannot be followed");
        return null;
    }

    public static bool IsInstanceOfType(Type type, object? value, Evaluation evaluation) =>
        type.IsAssignableFrom(value?.GetType()) || (type.IsInterface && Checks.Ask(value, evaluation));

    /// <summary>Asking a delegate for its method stores it there, so a clone is asked.</summary>
    public static MethodInfo GetMethodImpl(Delegate asked, Evaluation _) => ((Delegate)Internals.Clone(asked.GetInvocationList()[^1])).Method;
}
