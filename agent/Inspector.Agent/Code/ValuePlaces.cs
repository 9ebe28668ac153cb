using System.Reflection;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Code;

/// <summary>Where the code behind a value lies.</summary>
internal static class ValuePlaces
{
    // Any other Type could be the app's own subclass, whose members are the app's code.
    private static readonly Type RuntimeType = typeof(object).GetType();

    public static Outcome<LocatedCode> OfType(Value value)
    {
        if (value.Reference is StaticsNode statics) return At(statics.Entry.Assembly.Module, statics.Entry.Token);
        if (value.Reference is Node || value.Type is not { } type) return new Failure(ErrorCode.NotFound, "That row is no value of the app's, so it has no type.");

        if (type == RuntimeType) type = (Type)value.Reference!;
        while (type.GetElementType() is { } element) type = element;
        type = Proxies.ProxiedBy(type) ?? type;
        return type.IsGenericParameter || type.IsFunctionPointer ? new Failure(ErrorCode.NotFound, $"{TypeNames.Short(type)} is defined nowhere.") : At(type.Module, type.MetadataToken);
    }

    public static Outcome<LocatedCode> OfMethod(Delegate handlers)
    {
        // Asking for the method stores it in the delegate, so a copy is asked.
        return Locations.Of(((Delegate)handlers.GetInvocationList()[^1].Clone()).Method) is (var location, { } module)
            ? new LocatedCode { Location = location, Module = module }
            : new Failure(ErrorCode.NotFound, "This delegate's method was made at run time, so it has no source.");
    }

    private static LocatedCode At(Module module, int token)
    {
        var described = Locations.Describe(module);
        return new LocatedCode { Location = new CodeLocation { Module = described.Id, Token = token }, Module = described };
    }
}
