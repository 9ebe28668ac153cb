using System.Reflection;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values;

internal static class StaticField
{
    /// <summary>From metadata. Only the type of an enum, which is stored as its number, has to be loaded.</summary>
    public static Value Constant(FieldInfo field)
    {
        try
        {
            return Value.Of(field.GetRawConstantValue() is var stored and not (null or string) && field.FieldType.IsEnum ? Enum.ToObject(field.FieldType, stored) : field.GetRawConstantValue());
        }
        catch (Exception error) when (error is IOException or TypeLoadException)
        {
            return Unreadable.Because(error.Message.Trim());
        }
    }

    /// <summary>Only for a field whose own type is initialised; reflection would otherwise see to that.</summary>
    public static Value Read(FieldInfo field)
    {
        if (AssemblyMetadata.HasAttribute(field, typeof(ThreadStaticAttribute))) return Unreadable.Because("one value per thread");
        try
        {
            if (ObjectLayout.Shortcoming is null && ObjectLayout.HoldsReference(field)) return Value.Of(field.GetValue(null));

            // Reflection boxes a struct, and boxing runs the struct's explicit static constructor.
            var type = field.FieldType;
            var boxed = Nullable.GetUnderlyingType(type) ?? type;
            if (TypeInitialization.MayRunOnBoxing(boxed))
                return Unreadable.Because($"reading it could run the static constructor of {TypeNames.Short(boxed)}");
            return Value.Of(field.GetValue(null), type);
        }
        catch (Exception error) when (error is IOException or TypeLoadException or NotSupportedException)
        {
            return Unreadable.Because(error.Message.Trim());
        }
    }
}
