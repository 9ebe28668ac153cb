using System.Collections;
using System.Reflection;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Scripts;

/// <summary>Where a row's value is stored. Finding one changes nothing; assigning runs the app's setter, if there is one.</summary>
internal sealed record Place(Type Type, Action<object?> Assign)
{
    public static Outcome<Place> Find(Value owner, string name, ActorCall call)
    {
        var statics = (owner.Reference as StaticsNode)?.Type;
        if (statics is null && (owner.Reference is Node || owner.Type is null)) return Fixed(name);

        var members = statics is not null
            ? MemberTable.Authored(statics, BindingFlags.Static).Concat(MemberTable.Raw(statics, BindingFlags.Static))
            : TypeShape.Of(owner.Type!).Members.Concat(TypeShape.Of(owner.Type!).RawFields);
        return members.FirstOrDefault(member => member.Name == name) is { } found ? Member(owner, found) : Entry(owner, name, call);
    }

    private static Failure Fixed(string name, string why = "cannot be assigned to") => new(ErrorCode.Refused, $"{name} {why}.");

    private static Outcome<Place> Member(Value owner, TypeMember member)
    {
        var property = member.Owner.GetProperties(MemberTable.Declared | BindingFlags.Instance | BindingFlags.Static)
            .FirstOrDefault(property => member.Getter is null ? member.Kind == MemberKind.Property && member.Field!.Name.Contains($"<{property.Name}>", StringComparison.Ordinal) : property.GetMethod == member.Getter);
        if (property?.SetMethod is { } setter) return new Place(property.PropertyType, value => Call(owner, setter, value));
        if (member.Field is not { } field) return Fixed(member.Name, "has no setter");
        if (field.IsStatic) return field.IsInitOnly ? Fixed(member.Name, "is static and read-only, and compiled code may have its value built in") : new Place(field.FieldType, value => field.SetValue(null, value));
        return member.Slot is { Problem: null } slot ? new Place(field.FieldType, value => owner.Write(slot, Checked(value, field.FieldType))) : Fixed(member.Name);
    }

    private static void Call(Value owner, MethodInfo setter, object? value)
    {
        var receiver = setter.IsStatic ? null : owner.ToObject();
        setter.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, [value], null);
        if (receiver is ValueType) owner.Overwrite(receiver);
    }

    // A store by offset checks nothing, and a wrong type there would corrupt the app.
    private static object? Checked(object? value, Type type) =>
        value is null || type.IsInstanceOfType(value) ? value : throw new InvalidCastException($"A {TypeNames.Short(value.GetType())} is no {TypeNames.Short(type)}.");

    private static Outcome<Place> Entry(Value owner, string name, ActorCall call)
    {
        if (Views.Of(owner).Entries is not { } entries || name is not ['[', .. var index, ']']) return Fixed(name);
        if (owner.Reference is Array array && Array.ConvertAll(index.Split(','), text => int.TryParse(text, out var at) ? at : -1) is var indexes)
            return new Place(array.GetType().GetElementType()!, value => array.SetValue(value, indexes));
        if (owner.Reference is IList list && int.TryParse(index, out var position)) return new Place(Argument(typeof(IList<>), 0), value => list[position] = value);
        if (owner.Reference is not IDictionary map) return Fixed(name);

        return entries.From(0, call).FirstOrDefault(entry => entry.Key is { } key && EntryRows.Literal(key) == index).Key?.ToObject() is { } found
            ? new Place(Argument(typeof(IDictionary<,>), 1), value => map[found] = value)
            : Fixed(name);

        Type Argument(Type contract, int which) =>
            owner.Type!.GetInterfaces().FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == contract)?.GenericTypeArguments[which] ?? typeof(object);
    }
}
