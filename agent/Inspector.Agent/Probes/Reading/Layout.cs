using System.Reflection;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes.Reading;

/// <summary>The table of one instantiation of a method. It is made at the first call, when all its types are loaded anyway.</summary>
internal sealed class Layout
{
    private readonly MethodShape _shape;

    public Layout(PatchedMethod patched, nint[] handles)
    {
        (Handles, _shape) = (handles, patched.Shape);
        var types = Array.ConvertAll(handles, handle => Type.GetTypeFromHandle(RuntimeTypeHandle.FromIntPtr(handle))!);
        var method = patched.Module.ResolveMethod(patched.Method.Token)!;
        if (_shape.TypeArguments > 0) method = (MethodBase)method.DeclaringType!.MakeGenericType(types[.._shape.TypeArguments]).GetMemberWithSameMetadataDefinitionAs(method);
        Method = _shape.MethodArguments > 0 ? ((MethodInfo)method).MakeGenericMethod(types[_shape.TypeArguments..]) : method;
        Name = GeneratedNames.DescribeMethod(Method) + (_shape.MethodArguments > 0 ? $"<{string.Join(", ", types[_shape.TypeArguments..].Select(TypeNames.Short))}>" : "");

        var first = _shape.FirstArgument + (Method.IsStatic ? 0 : 1);
        var parameters = Method.GetParameters().Select(parameter => new Slot(parameter.Name ?? $"arg{parameter.Position}", first + parameter.Position, parameter.ParameterType)
        {
            IsOut = parameter is { IsOut: true, IsIn: false, ParameterType.IsByRef: true },
            IsWritable = parameter is { IsIn: false, ParameterType.IsByRef: true },
        });
        This = Method is { IsStatic: false, DeclaringType: { } owner } ? new Slot("this", _shape.FirstArgument, owner.IsValueType ? owner.MakeByRefType() : owner) : null;
        Arguments = This is null ? [.. parameters] : [This, .. parameters];
        Result = Method is MethodInfo { ReturnType: var returned } && returned != typeof(void) ? new Slot("result", _shape.Result, returned) : null;
    }

    public nint[] Handles { get; }

    public MethodBase Method { get; }

    public string Name { get; }

    public Slot? This { get; }

    /// <summary>With "this".</summary>
    public Slot[] Arguments { get; }

    public Slot? Result { get; }

    public Slot Local(LocalSlot local) => new(local.Name, _shape.FirstLocal + local.Index, Method.GetMethodBody()!.LocalVariables[local.Index].LocalType);
}
