namespace Inspector.Guard.Copying;

/// <summary>Finds the method that the runtime would call.</summary>
internal static class Overrides
{
    /// <summary>Null where that cannot be told for sure.</summary>
    public static MethodInfo? Find(MethodInfo method, Type receiver)
    {
        var declaring = method.DeclaringType!;
        if (!declaring.IsAssignableFrom(receiver)) return null;

        var definition = method.IsGenericMethod ? method.GetGenericMethodDefinition() : method;
        var found = !declaring.IsInterface ? Internals.InSlotOf(definition, receiver.IsArray ? typeof(Array) : receiver)
            : receiver.IsArray && declaring.IsGenericType ? Internals.ArrayMethod(method.Name)?.MakeGenericMethod(declaring.GenericTypeArguments)
            : InInterface(definition, receiver.IsArray ? typeof(Array) : receiver);
        if (found is null or { IsAbstract: true }) return null;
        return method.IsGenericMethod ? found.GetGenericMethodDefinition().MakeGenericMethod(method.GetGenericArguments()) : found;
    }

    private static MethodInfo? InInterface(MethodInfo method, Type receiver)
    {
        var wanted = method.DeclaringType!;
        if (receiver.IsInterface) return null;
        if (!wanted.IsGenericType) return Mapped(method, wanted, receiver);

        // By variance several of the receiver's interfaces may fit. The most derived class that has one wins, and in it an exact fit.
        MethodInfo? exact = null, other = null;
        var isAmbiguous = false;
        foreach (var candidate in receiver.GetInterfaces())
        {
            if (!candidate.IsGenericType || candidate.GetGenericTypeDefinition() != wanted.GetGenericTypeDefinition() || !wanted.IsAssignableFrom(candidate)) continue;
            if (Mapped(method, candidate, receiver) is not { } found) return null;
            if (candidate == wanted) exact = found;
            else (isAmbiguous, other) = (other is not null, found);
        }

        if (other is null || exact?.DeclaringType == receiver) return exact;
        return exact is null && !isAmbiguous ? other : null;
    }

    private static MethodInfo? Mapped(MethodInfo method, Type contract, Type receiver)
    {
        var map = receiver.GetInterfaceMap(contract);
        for (var i = 0; i < map.InterfaceMethods.Length; i++)
        {
            if (map.InterfaceMethods[i].MetadataToken == method.MetadataToken) return map.TargetMethods[i];
        }

        return null;
    }
}
