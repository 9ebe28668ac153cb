using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>
/// What a method's metadata says, with no type loaded. It also fixes the table that a probed method hands to the agent:
/// the handles of its type arguments, then the addresses of its arguments, of its result and of its locals.
/// </summary>
internal sealed class MethodShape
{
    private const MethodImplAttributes RuntimeAsync = (MethodImplAttributes)0x2000;

    // What the way into a probe runs on, what the runtime calls where no probe may run, and what passes references that cannot be read.
    private static readonly string[] CoreSpaces = ["System.Runtime", "System.StubHelpers", "System.Reflection", "System.Diagnostics", "Internal.", "Interop"];
    private static readonly string[] CoreTypes = ["Object", "RuntimeType", "RuntimeTypeHandle", "GC", "Buffer", "SpanHelpers", "Thread", "Monitor", "ObjectHeader", "Lock", "Interlocked", "Volatile", "TypedReference"];

    private readonly AssemblyMetadata _metadata;
    private readonly MethodDefinition _method;

    public MethodShape(AssemblyMetadata metadata, MethodDefinitionHandle handle)
    {
        (_metadata, _method) = (metadata, metadata.Reader.GetMethodDefinition(handle));
        var signature = Reader.GetBlobReader(_method.Signature);
        Header = signature.ReadSignatureHeader();
        MethodArguments = Header.IsGeneric ? signature.ReadCompressedInteger() : 0;
        TypeArguments = Reader.GetTypeDefinition(_method.GetDeclaringType()).GetGenericParameters().Count;
        Arguments = signature.ReadCompressedInteger() + (Header.IsInstance ? 1 : 0);

        // A local's type has no modifiers in front.
        var start = signature.Offset;
        for (; signature.ReadSignatureTypeCode() is SignatureTypeCode.RequiredModifier or SignatureTypeCode.OptionalModifier; start = signature.Offset) signature.ReadTypeHandle();
        signature.Offset = start;
        new SignatureDecoder<string, MethodDefinition>(new ParameterNames(Reader), Reader, _method).DecodeType(ref signature);
        var length = signature.Offset - start;
        signature.Offset = start;
        ReturnType = signature.ReadBytes(length) is var type and not [(byte)SignatureTypeCode.Void] ? type : null;
    }

    public MetadataReader Reader => _metadata.Reader;

    public SignatureHeader Header { get; }

    public int TypeArguments { get; }

    public int MethodArguments { get; }

    /// <summary>With "this".</summary>
    public int Arguments { get; }

    /// <summary>As a signature encodes it. Null for void.</summary>
    public byte[]? ReturnType { get; }

    public int FirstArgument => TypeArguments + MethodArguments;

    public int Result => FirstArgument + Arguments;

    public int FirstLocal => Result + 1;

    /// <summary>Null if nothing but its IL can stand in the way. It goes on from the method's name.</summary>
    public string? Obstacle
    {
        get
        {
            if ((_method.Attributes & MethodAttributes.Abstract) != 0) return "is abstract; name a type that implements it";
            if (_method.RelativeVirtualAddress == 0) return "has no IL: the runtime or a native library implements it";
            if ((_method.ImplAttributes & RuntimeAsync) != 0) return "is compiled as runtime async, whose frames do not stay on the stack";
            if (Header.CallingConvention == SignatureCallingConvention.VarArgs) return "takes __arglist";
            if (_metadata.Assembly.IsCollectible) return "is in an assembly that can be unloaded";
            if (Has(_method.GetCustomAttributes(), "UnmanagedCallersOnlyAttribute")) return "is called from native code";
            if (_metadata.Assembly != typeof(object).Assembly) return null;

            var type = Reader.GetTypeDefinition(_method.GetDeclaringType());
            if (Has(_method.GetCustomAttributes(), "IntrinsicAttribute") || (Reader.GetString(type.Namespace) == "System.Numerics" && Has(type.GetCustomAttributes(), "IntrinsicAttribute")))
                return "is an intrinsic: the compiler puts its own code in place of a call";
            while (type.IsNested) type = Reader.GetTypeDefinition(type.GetDeclaringType());
            var (space, name) = (Reader.GetString(type.Namespace), Reader.GetString(type.Name));
            return CoreTypes.Contains(name) || Array.Exists(CoreSpaces, core => (space.Length > 0 ? space : name).StartsWith(core, StringComparison.Ordinal)) ? "is a part of the runtime that probes themselves run on" : null;
        }
    }

    private bool Has(CustomAttributeHandleCollection attributes, string name) =>
        attributes.Any(handle => Reader.StringComparer.Equals(AssemblyMetadata.NameOf(Reader, Reader.GetCustomAttribute(handle)), name));
}
