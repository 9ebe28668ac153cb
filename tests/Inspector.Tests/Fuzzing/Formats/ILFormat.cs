using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Types;
using Inspector.Guard.IL;

namespace Inspector.Tests.Fuzzing;

/// <summary>A method's body with its header and clauses. Once rewritten, each instruction must stand where the map says, and each branch lead where it led.</summary>
internal sealed class ILFormat : Format
{
    private const int MapEntryInts = 3;

    private static readonly Assembly Source = typeof(Connection).Assembly;
    private static readonly Lazy<MethodShape> Shape = new(() => new(AssemblyMetadata.Of(Source)!, MetadataTokens.MethodDefinitionHandle(typeof(Connection).GetMethod(nameof(Connection.Subscribe))!.MetadataToken)));

    public override IEnumerable<byte[]> Seeds
    {
        get
        {
            using var image = new PEReader(File.OpenRead(Source.Location));
            var reader = image.GetMetadataReader();
            return [.. reader.MethodDefinitions.Select(handle => reader.GetMethodDefinition(handle).RelativeVirtualAddress).Where(address => address != 0)
                .Select(address => (Address: address, Body: image.GetMethodBody(address))).Where(method => method.Body.Size is > 20 and < 500)
                .DistinctBy(method => (method.Body.Size / 50, method.Body.ExceptionRegions.LastOrDefault().Kind))
                .Select(method => image.GetSectionData(method.Address).GetContent(0, method.Body.Size).ToArray())];
        }
    }

    public override IEnumerable<byte[]> Words => [[0x45], [0x45, 1, 0, 0, 0, 0, 0, 0, 0], [0x45, 0, 0, 0, 0], [0x2b], [0x38], [0xde], [0xfe], [0xfe, 0x16], [0x21], [0x2a]];

    protected override bool Read(byte[] input)
    {
        // Bare code too, since most damage to a header leaves no body.
        var bare = Instruction.ReadAll(input)?.OfType<Instruction>().ToList() ?? [];
        var starts = bare.Select(step => step.Offset).ToHashSet();
        Assert.True(bare.SelectMany(step => step.Targets).All(starts.Contains) && (bare.Count == 0 || bare[^1].Next == input.Length));

        var pin = GCHandle.Alloc(input, GCHandleType.Pinned);
        try
        {
            return BodyAt(pin.AddrOfPinnedObject(), input.Length) is { } body && Rewrite(body);
        }
        finally
        {
            pin.Free();
        }
    }

    private static unsafe MethodBodyBlock? BodyAt(nint start, int length)
    {
        try
        {
            return MethodBodyBlock.Create(new BlobReader((byte*)start, length));
        }
        catch (BadImageFormatException)
        {
            return null;
        }
    }

    private static unsafe bool Rewrite(MethodBodyBlock body)
    {
        var old = Instruction.ReadAll(body.GetILBytes()!)?.OfType<Instruction>().ToList() ?? [];
        var rewritten = Rewriter.Rewrite(Shape.Value, 1, body, new Plan(Watches: true, Detours: old.Count % 2 == 0, Lines: [], Locals: []), (_, _) => 0x11000001);
        if (rewritten.Failed) return Refused(rewritten.Failure);

        var places = MemoryMarshal.Cast<byte, int>(rewritten.Value.Bytes.AsSpan(rewritten.Value.Length)).ToArray().Chunk(MapEntryInts).ToDictionary(entry => entry[0], entry => entry[1]);
        fixed (byte* start = rewritten.Value.Bytes)
        {
            var made = BodyAt((nint)start, rewritten.Value.Length)!;
            var code = Instruction.ReadAll(made.GetILBytes()!)!;
            Assert.Equal(body.ExceptionRegions.Length + 2, made.ExceptionRegions.Length);

            // Offset 0 maps to the start of the prologue, and a return has become a store and a leave.
            foreach (var step in old.Where(step => step.Offset > 0 && step.Code != ILOpCode.Ret))
            {
                var copy = code[places[step.Offset]]!;
                Assert.True(copy.Code == step.Code && copy.Wide == step.Wide && (step.Targets.Length > 0 || copy.Operand == step.Operand), $"{step.Code} at {step.Offset} has changed.");
                Assert.True(step.Targets.Length == copy.Targets.Length && step.Targets.Zip(copy.Targets).All(pair => pair.First == 0 || places[pair.First] == pair.Second), $"{step.Code} at {step.Offset} leads elsewhere.");
            }
        }

        return true;
    }
}
