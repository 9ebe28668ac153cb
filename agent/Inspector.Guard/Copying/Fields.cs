using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Copies the instructions that name a field.</summary>
internal static class Fields
{
    public static void Write(Frame frame, ILOpCode code, FieldInfo field)
    {
        if (field.IsStatic != code >= ILOpCode.Ldsfld) frame.Refuse("mistakes a static field for an instance field");
        else if (frame.Copies.Shadow(field) is { } shadow) Shadowed(frame, code, field, shadow);
        else if (code == ILOpCode.Stfld) Store(frame, field);
        else if (code == ILOpCode.Stsfld) frame.Block(new Obstacle(() => Stop.Write(field)));
        else Load(frame, code, field);
    }

    private static void Load(Frame frame, ILOpCode code, FieldInfo field)
    {
        if (field.IsStatic && field.DeclaringType is { } type && frame.Block(frame.Copies.Readiness.Statics(type))) return;
        if (!field.IsStatic && !BaseLibrary.IsRuntimeStructure(field.DeclaringType)) frame.Dereference();

        var isOwn = !field.IsStatic && frame.Pop().IsOwn;
        frame.IL.Op(code, field);
        if (code == ILOpCode.Ldsflda && field.Attributes.HasFlag(FieldAttributes.HasFieldRVA)) Arithmetic.Lend(frame);
        frame.Push(code is ILOpCode.Ldfld or ILOpCode.Ldsfld
            ? new Slot(Slot.Of(field.FieldType).Kind) { Origin = field.FieldType.IsByRef ? null : field }
            : new Slot(Kind.Address) { IsOwn = isOwn, Origin = field });
    }

    private static void Store(Frame frame, FieldInfo field)
    {
        var (il, owner, erased) = (frame.IL, field.DeclaringType!, Signature.Erase(field.FieldType));
        if (erased.IsByRef) frame.Follow();
        var target = frame.Pop(2);
        if (!target.IsOwn && !(owner.IsByRefLike && target.Kind == Kind.Address))
        {
            var value = frame.Borrow(erased);
            il.Store(value).Op(ILOpCode.Dup);
            if (owner.IsValueType)
            {
                il.Op(ILOpCode.Ldflda, field).Op(ILOpCode.Sizeof, erased.IsByRef ? typeof(nint) : erased).Op(ILOpCode.Conv_u);
                frame.Site(target.Origin as FieldInfo ?? field);
                frame.Check(typeof(Checks), nameof(Checks.Store));
            }
            else
            {
                frame.Site(field);
                frame.Check(typeof(Checks), nameof(Checks.StoreField));
            }

            il.Load(value);
        }

        il.Op(ILOpCode.Stfld, field);
    }

    private static void Shadowed(Frame frame, ILOpCode code, FieldInfo field, ShadowedField shadow)
    {
        var (il, erased) = (frame.IL, Signature.Erase(field.FieldType));
        var value = code is ILOpCode.Stfld or ILOpCode.Stsfld ? frame.Borrow(erased) : -1;
        if (value >= 0)
        {
            il.Store(value);
            frame.Pop();
        }

        if (!field.IsStatic)
        {
            frame.Dereference();
            frame.Pop();
            il.Op(ILOpCode.Dup).Op(ILOpCode.Ldflda, field);
        }

        frame.Site(shadow);
        frame.Ask(typeof(Checks), field.IsStatic ? nameof(Checks.StaticShadow) : nameof(Checks.Shadow));
        if (value >= 0)
        {
            il.Load(value).Op(ILOpCode.Stobj, erased);
        }
        else if (code is ILOpCode.Ldfld or ILOpCode.Ldsfld)
        {
            il.Op(ILOpCode.Ldobj, erased);
            frame.Push(Slot.Of(erased));
        }
        else
        {
            frame.Push(Slot.OwnAddress);
        }
    }
}
