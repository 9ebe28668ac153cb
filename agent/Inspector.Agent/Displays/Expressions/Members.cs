using System.Reflection;
using Inspector.Agent.Types;

namespace Inspector.Agent.Displays.Expressions;

/// <summary>Finds members of any visibility, since a template is written inside its type. A value's declared type is not known, so its interfaces count too.</summary>
internal static class Members
{
    public const BindingFlags Any = MemberTable.Declared | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>A field, or a property's getter.</summary>
    public static MemberInfo? Value(IEnumerable<Type> levels, Type type, string name)
    {
        foreach (var level in levels.Concat(Interfaces(type)))
        {
            // A primary constructor's parameter is kept under a name of the compiler's.
            if ((level.GetField(name, Any) ?? level.GetField($"<{name}>P", Any)) is { } field) return field;
            foreach (var member in level.GetMember(name, MemberTypes.Property, Any))
            {
                if (member is PropertyInfo { GetMethod: { } getter } && getter.GetParameters().Length == 0) return getter;
            }
        }

        return null;
    }

    public static IEnumerable<MethodInfo> Methods(IEnumerable<Type> levels, Type type, string name) =>
        levels.Concat(Interfaces(type)).SelectMany(level => level.GetMember(name, MemberTypes.Method, Any)).Cast<MethodInfo>();

    public static IEnumerable<MethodInfo> Indexers(Type type) => type.IsArray
        ? Methods([typeof(Array)], typeof(Array), nameof(Array.GetValue)).Where(method => method.IsPublic)
        : TypeShape.Levels(type).Concat(Interfaces(type)).SelectMany(level => level.GetProperties(Any)).Select(property => property.GetMethod).OfType<MethodInfo>().Where(getter => getter.GetParameters().Length > 0);

    /// <summary>LINQ's methods over the sequence that the type is.</summary>
    public static IEnumerable<MethodInfo> Extensions(Type type, string name) =>
        Interfaces(type).FirstOrDefault(contract => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IEnumerable<>)) is { GenericTypeArguments: var element }
            ? typeof(Enumerable).GetMember(name).OfType<MethodInfo>()
                .Select(method => method.GetGenericArguments() is [var only] && only.GenericParameterAttributes is var wanted && (wanted & GenericParameterAttributes.SpecialConstraintMask) == 0 && only.GetGenericParameterConstraints().Length == 0 ? method.MakeGenericMethod(element) : method)
            : [];

    // Lazy, since most names are found before.
    private static IEnumerable<Type> Interfaces(Type type)
    {
        foreach (var contract in type.GetInterfaces()) yield return contract;
    }
}
