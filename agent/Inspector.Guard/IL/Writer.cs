using System.Diagnostics;
using System.Reflection.Emit;
using System.Reflection.Metadata;

namespace Inspector.Guard.IL;

internal sealed class Label
{
    public int Offset { get; set; } = -1;
}

/// <summary>
/// Writes the IL of a dynamic method. ILGenerator will not do: it wants blocks in their order, and names types in
/// signatures more strictly than erased code can.
/// </summary>
internal sealed class Writer
{
    private const byte Internal = 0x21, Pinned = 0x45;

    // Copies belong to an assembly that the JIT does not optimise: that compiles sooner, and inlines nothing unchecked.
    private static readonly Module Home = MakeHome();

    private readonly DynamicILInfo _info;
    private readonly BlobBuilder _locals = new(64);
    private readonly List<Fixup> _fixups = [];
    private byte[] _code = new byte[256];
    private int _length, _localCount;

    public Writer(string name, Type returns, Type[] parameters)
    {
        Method = new DynamicMethod(name, returns, parameters, Home, skipVisibility: true);
        _info = Method.GetDynamicILInfo();
    }

    public DynamicMethod Method { get; }

    /// <summary>The type must be erased.</summary>
    public int Local(Type type, bool isPinned = false)
    {
        if (isPinned) _locals.WriteByte(Pinned);
        Encode(_locals, type);
        return _localCount++;
    }

    public Writer Op(ILOpCode code)
    {
        if ((int)code > 0xFF) Put(0xFE, 1);
        return Put((int)code, 1);
    }

    /// <summary>An instruction that names an argument or a local.</summary>
    public Writer Op(ILOpCode code, int index) => Op(code).Put(index, 2);

    public Writer Op(ILOpCode code, Type type) => Op(code).Put(_info.GetTokenFor(type.TypeHandle), 4);

    public Writer Op(ILOpCode code, FieldInfo field) =>
        Op(code).Put(field.DeclaringType is { } type ? _info.GetTokenFor(field.FieldHandle, type.TypeHandle) : _info.GetTokenFor(field.FieldHandle), 4);

    public Writer Op(ILOpCode code, MethodBase method) =>
        Op(code).Put(method.DeclaringType is { } type ? _info.GetTokenFor(method.MethodHandle, type.TypeHandle) : _info.GetTokenFor(method.MethodHandle), 4);

    public Writer Op(ILOpCode code, Label target) => Op(code).Refer(target, _length + 4);

    public Writer Load(int local) => Op(ILOpCode.Ldloc, local);

    public Writer Store(int local) => Op(ILOpCode.Stloc, local);

    public Writer Constant(int value) => Op(ILOpCode.Ldc_i4).Put(value, 4);

    public Writer Text(string text) => Op(ILOpCode.Ldstr).Put(_info.GetTokenFor(text), 4);

    /// <summary>Calls the address on top of the stack. Below it lie the signature's arguments and the evaluation.</summary>
    public Writer CallCopy(Signature signature)
    {
        var blob = new BlobBuilder(32);
        blob.WriteByte(0);
        blob.WriteCompressedInteger(signature.Parameters.Length + 1);
        Encode(blob, signature.Returns);
        foreach (var parameter in signature.Parameters) Encode(blob, parameter);
        Encode(blob, typeof(object));
        return Op(ILOpCode.Calli).Put(_info.GetTokenFor(blob.ToArray()), 4);
    }

    public Writer Switch(IReadOnlyList<Label> targets)
    {
        var end = Op(ILOpCode.Switch).Put(targets.Count, 4)._length + (4 * targets.Count);
        foreach (var target in targets) Refer(target, end);
        return this;
    }

    public Writer Mark(Label label)
    {
        label.Offset = _length;
        return this;
    }

    /// <summary>Raw bytes, the lowest first.</summary>
    public Writer Put(long value, int bytes)
    {
        if (_length + bytes > _code.Length) Array.Resize(ref _code, _code.Length * 2);
        for (var i = 0; i < bytes; i++) _code[_length++] = (byte)(value >> (8 * i));
        return this;
    }

    /// <summary>The method's one protected region. Its handler catches everything, and runs from the region's end to its own.</summary>
    public void CatchAll(Label start, Label handler, Label end)
    {
        const int FatTableOfOneClause = 0x41 | (28 << 8);
        var table = new BlobBuilder(32);
        foreach (var word in (int[])[FatTableOfOneClause, 0, start.Offset, handler.Offset - start.Offset, handler.Offset, end.Offset - handler.Offset, _info.GetTokenFor(typeof(object).TypeHandle)])
            table.WriteInt32(word);
        _info.SetExceptions(table.ToArray());
    }

    public nint Compile(int maxStack)
    {
        foreach (var fixup in _fixups)
        {
            if (fixup.Target.Offset < 0) throw new InvalidProgramException("A label was never placed.");
            BitConverter.TryWriteBytes(_code.AsSpan(fixup.At), fixup.Target.Offset - fixup.From);
        }

        var locals = new BlobBuilder(16);
        locals.WriteByte((byte)SignatureKind.LocalVariables);
        locals.WriteCompressedInteger(_localCount);
        locals.WriteBytes(_locals.ToArray());
        _info.SetLocalSignature(locals.ToArray());
        _info.SetCode(_code[.._length], maxStack);
        return Internals.Compile(Method);
    }

    private static void Encode(BlobBuilder blob, Type type)
    {
        if (type.IsByRef)
        {
            blob.WriteByte((byte)SignatureTypeCode.ByReference);
            blob.WriteByte((byte)SignatureTypeCode.Byte);
        }
        else if (type == typeof(void) || !type.IsValueType)
        {
            blob.WriteByte((byte)(type == typeof(void) ? SignatureTypeCode.Void : SignatureTypeCode.Object));
        }
        else
        {
            // The runtime takes a type's handle in place of a token, and knows primitives by it too.
            blob.WriteByte(Internal);
            if (nint.Size == 8) blob.WriteInt64(type.TypeHandle.Value);
            else blob.WriteInt32((int)type.TypeHandle.Value);
        }
    }

    private static Module MakeHome()
    {
        var unoptimised = new CustomAttributeBuilder(
            typeof(DebuggableAttribute).GetConstructor([typeof(DebuggableAttribute.DebuggingModes)])!,
            [DebuggableAttribute.DebuggingModes.Default | DebuggableAttribute.DebuggingModes.DisableOptimizations]);
        return AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("Inspector.Copies"), AssemblyBuilderAccess.Run, [unoptimised]).ManifestModule;
    }

    private Writer Refer(Label target, int from)
    {
        _fixups.Add(new Fixup(target, _length, from));
        return Put(0, 4);
    }

    private sealed record Fixup(Label Target, int At, int From);
}
