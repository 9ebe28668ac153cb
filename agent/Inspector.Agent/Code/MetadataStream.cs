using System.Buffers;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Inspector.Agent.Code;

/// <summary>Sends an assembly's metadata to a tool that cannot read its file. Null where there is none to send.</summary>
internal static unsafe class MetadataStream
{
    public static Outcome<Done>? OfLoaded(ActorCall call, Assembly assembly)
    {
        if (!assembly.TryGetRawMetadata(out var start, out var length)) return null;
        var sent = Send(call, (nint)start, length);
        GC.KeepAlive(assembly);
        return sent;
    }

    /// <summary>Loads nothing.</summary>
    public static Outcome<Done>? OfFile(ActorCall call, string path)
    {
        try
        {
            using var file = File.Exists(path) ? new PEReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), PEStreamOptions.PrefetchMetadata) : null;
            return file is { HasMetadata: true } && file.GetMetadata() is var block ? Send(call, (nint)block.Pointer, block.Length) : default(Outcome<Done>?);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadImageFormatException)
        {
            return null;
        }
    }

    // In place, since copies would be large objects, which bring on full collections in the app.
    private static Outcome<Done> Send(ActorCall call, nint start, int length)
    {
        using var memory = new Unmanaged(start, length);
        return call.SendBulk(length, (offset, count) => memory.Memory.Slice((int)offset, count));
    }

    private sealed class Unmanaged(nint start, int length) : MemoryManager<byte>
    {
        public override Span<byte> GetSpan() => new((byte*)start, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new((byte*)start + elementIndex);

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}
