using System.Reflection.Metadata;
using Inspector.Guard.IL;
using Inspector.Guard.Running;
using Inspector.Guard.Trust;

namespace Inspector.Guard.Copying;

/// <summary>Copies "newobj", and the methods that the runtime gives to arrays of several dimensions.</summary>
internal static class Constructions
{
    public static void Write(Frame frame, MethodBase constructor)
    {
        var type = constructor.DeclaringType!;
        if (type.IsArray)
        {
            Grid(frame, constructor, type);
        }
        else if (type.BaseType == typeof(MulticastDelegate))
        {
            Delegate(frame, constructor);
        }
        else if (BaseLibrary.IsWeakReference(type) && constructor.IsPublic)
        {
            frame.IL.Op(ILOpCode.Newobj, constructor).Op(ILOpCode.Dup);
            frame.Ask(typeof(Allocations), nameof(Allocations.Adopt));
            frame.Replace(constructor.GetParameters().Length, Slot.Object);
        }
        else if (type != typeof(string))
        {
            Calls.Copy(frame, frame.Copies.Callee(constructor, Form.New));
            if (!type.IsValueType) frame.Replace(1, Slot.Fresh);
        }
        else if (type.GetMethod("Ctor", Internals.Any, Array.ConvertAll(constructor.GetParameters(), static parameter => parameter.ParameterType)) is { IsStatic: true } maker)
        {
            // That is where the runtime sends a string's constructors.
            Calls.Direct(frame, maker);
        }
        else
        {
            frame.Refuse("makes a string in a way that the runtime supplies");
        }
    }

    /// <summary>Get, Set or Address.</summary>
    public static void GridAccess(Frame frame, MethodBase method)
    {
        var signature = Signature.Of(method);
        var arguments = frame.Spill(signature.Parameters);
        frame.IL.Load(arguments[0]);
        frame.RaiseIfFalse(nameof(Checks.Null));
        if (signature.IsVoid)
        {
            frame.IL.Load(arguments[0]);
            frame.Check(typeof(Checks), nameof(Checks.StoreArray));
        }

        if (signature.IsVoid && signature.Parameters[^1] == typeof(object))
        {
            frame.IL.Load(arguments[0]).Load(arguments[^1]);
            frame.Check(typeof(Checks), nameof(Checks.Fit));
        }

        frame.Reload(arguments);
        if (frame.IsReadOnly) frame.IL.Op(ILOpCode.Readonly);
        frame.IsReadOnly = false;
        frame.IL.Op(ILOpCode.Call, method);
        Calls.Account(frame, signature);
    }

    private static void Grid(Frame frame, MethodBase constructor, Type type)
    {
        var signature = Signature.Of(constructor, null, type);
        if (signature.Parameters.Length != type.GetArrayRank())
        {
            frame.Refuse("makes an array with lower bounds");
            return;
        }

        var lengths = frame.Spill(signature.Parameters);
        for (var i = 0; i < lengths.Length; i++)
        {
            frame.IL.Load(lengths[i]).Op(ILOpCode.Conv_r8);
            if (i > 0) frame.IL.Op(ILOpCode.Mul);
        }

        frame.IL.Constant(ObjectSize.OfElement(type));
        frame.Check(typeof(Allocations), nameof(Allocations.Grid));
        frame.Reload(lengths);
        frame.IL.Op(ILOpCode.Newobj, constructor).Op(ILOpCode.Dup);
        frame.Ask(typeof(Allocations), nameof(Allocations.AdoptPaid));
        frame.Replace(lengths.Length, Slot.Fresh);
    }

    private static void Delegate(Frame frame, MethodBase constructor)
    {
        var method = frame.Top.Origin as MethodBase;
        frame.IL.Op(ILOpCode.Newobj, constructor);
        frame.Replace(2, Slot.Object);

        // An instance method with no target is rare, and left to reflection.
        if (method is null || (!method.IsStatic && method.GetParameters().Length != constructor.DeclaringType!.GetMethod("Invoke", Internals.Any)!.GetParameters().Length)) return;
        frame.IL.Op(ILOpCode.Dup);
        frame.Site(frame.Copies.Callee(method, method is { IsStatic: false, DeclaringType.IsValueType: true } ? Form.Boxed : Form.Plain));
        frame.Ask(typeof(Delegates), nameof(Delegates.Made));
    }
}
