using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Inspector.Guard;

/// <summary>Every private member of the runtime that the guard cannot do without. GuardTests holds them on each runtime.</summary>
internal static class Internals
{
    public const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static readonly Assembly CoreLibrary = typeof(object).Assembly;
    public static readonly Type RuntimeType = typeof(object).GetType();

    private static readonly MethodInfo? Descriptor = typeof(DynamicMethod).GetMethod("GetMethodDescriptor", Any);
    private static readonly MethodInfo? SlotOf = Find(typeof(RuntimeMethodHandle), "GetSlot", "IRuntimeMethodInfo");
    private static readonly MethodInfo? MethodAt = Find(typeof(RuntimeTypeHandle), "GetMethodAt", "RuntimeType", "Int32");
    private static readonly MethodInfo? MethodOf = Find(RuntimeType, "GetMethodBase", "RuntimeType", "RuntimeMethodHandleInternal");
    private static readonly Type? ArrayInterfaces = CoreLibrary.GetType("System.SZArrayHelper");
    private static readonly Func<object, object> Cloner = typeof(object).GetMethod(nameof(MemberwiseClone), Any)!.CreateDelegate<Func<object, object>>();

    public static string? Missing =>
        Descriptor is null ? "DynamicMethod.GetMethodDescriptor"
        : SlotOf is null || MethodAt is null || MethodOf is null ? "the way to a method's slot"
        : ArrayInterfaces is null ? "SZArrayHelper"
        : null;

    /// <summary>Compiles the method now, so that a fault shows here. The address is good while the method lives.</summary>
    public static nint Compile(DynamicMethod method)
    {
        var handle = (RuntimeMethodHandle)Descriptor!.Invoke(method, null)!;
        RuntimeHelpers.PrepareMethod(handle);
        return handle.GetFunctionPointer();
    }

    /// <summary>What the type's vtable holds for a virtual method of a base class. Names and signatures would miss covariant and renamed overrides.</summary>
    public static MethodInfo? InSlotOf(MethodInfo method, Type type) =>
        MethodOf!.Invoke(null, [type, MethodAt!.Invoke(null, [type, SlotOf!.Invoke(null, [method])])]) as MethodInfo;

    /// <summary>The generic method by which arrays implement the member of IList&lt;T&gt; or a kindred interface.</summary>
    public static MethodInfo? ArrayMethod(string name) => ArrayInterfaces!.GetMethod(name, Any);

    public static object Clone(object original) => Cloner(original);

    private static MethodInfo? Find(Type type, string name, params string[] parameters)
    {
        foreach (var member in type.GetMember(name, MemberTypes.Method, Any))
        {
            if (Array.ConvertAll(((MethodInfo)member).GetParameters(), parameter => parameter.ParameterType.Name).AsSpan().SequenceEqual(parameters)) return (MethodInfo)member;
        }

        return null;
    }
}
