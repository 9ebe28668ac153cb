using Inspector.Guard.Running;

namespace Inspector.Guard.Trust;

/// <summary>Reflection that only describes. What reads, calls or makes something is in <see cref="Replaced"/>; attributes and the rest are refused.</summary>
internal static class TrustedReflection
{
    private const string Reason = "They describe loaded code, into the runtime's own cache.";
    private const string Members = "System.Reflection.MemberInfo System.Reflection.MethodBase System.Reflection.MethodInfo System.Reflection.FieldInfo System.Reflection.PropertyInfo "
        + "System.Reflection.RuntimeMethodInfo System.Reflection.RuntimeConstructorInfo System.Reflection.RuntimePropertyInfo System.Reflection.RuntimeEventInfo System.Reflection.RuntimeFieldInfo "
        + "System.Reflection.RtFieldInfo System.Reflection.MdFieldInfo System.Reflection.RuntimeParameterInfo System.Reflection.RuntimeAssembly System.Reflection.RuntimeModule";

    private static readonly Condition OnRuntimeObject = new(nameof(Conditions.IsRuntimeOwned), 0);

    public static readonly Entry[] Entries =
    [
        new("System.Type", "GetTypeFromHandle", Reason) { Arguments = Arguments.Any },
        new("System.Type System.RuntimeType " + Members,
            "get_Is* get_Name get_FullName get_Namespace get_AssemblyQualifiedName get_Assembly get_Module get_BaseType get_DeclaringType get_ReflectedType get_MemberType get_MetadataToken "
            + "get_Attributes get_TypeHandle get_UnderlyingSystemType get_Generic* get_ContainsGenericParameters get_HasElementType get_GUID get_PropertyType get_FieldType get_ReturnType "
            + "get_ParameterType get_CanRead get_CanWrite get_GetMethod get_SetMethod get_CallingConvention get_Location get_ImageRuntimeVersion get_ManifestModule get_ScopeName "
            + "ToString GetHashCode Equals GetElementType MakeArrayType/0 GetGenericMethodDefinition GetArrayRank GetGenericTypeDefinition GetEnumUnderlyingType GetTypeCodeImpl GetAttributeFlagsImpl GetGetMethod "
            + "IsArrayImpl IsByRefImpl IsPointerImpl IsPrimitiveImpl IsValueTypeImpl HasElementTypeImpl IsCOMObjectImpl GetMethodImplementationFlags", Reason)
        { Arguments = Arguments.Any, Condition = OnRuntimeObject },
        new("System.Type System.RuntimeType", "IsAssignableFrom IsSubclassOf GetProperty GetField GetMethod GetInterface", Reason) { Condition = OnRuntimeObject },
        new("System.Type System.RuntimeType " + Members, "GetMembers GetEvents GetProperties GetFields GetMethods GetConstructors GetInterfaces GetGenericArguments GetParameters GetIndexParameters GetName MakeGenericMethod", Reason)
        { Condition = OnRuntimeObject },
    ];
}
