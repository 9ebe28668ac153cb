namespace Inspector.Analysis.Dumps;

/// <summary>What a <see cref="DumpServer"/> says once it has opened its dump, or has failed to. Both ends are one build, so the format has no version.</summary>
/// <param name="Refusal">Null where the dump is open.</param>
/// <param name="Text">Such as "Shop (12) on .NET 10.0.1", or the refusal's message.</param>
/// <param name="HeapProblem">A sentence on why it has no objects.</param>
/// <param name="IsAmidCollection">Whether it was written during a garbage collection.</param>
internal sealed record DumpOpening(ErrorCode? Refusal, string Text, string? HeapProblem = null, bool IsAmidCollection = false)
{
    public static DumpOpening Decode(ReadOnlyMemory<byte> frame)
    {
        using var reader = new BinaryReader(new MemoryStream(frame.ToArray()));
        return new(reader.ReadInt32() is >= 0 and var code ? (ErrorCode)code : null, reader.ReadString(), reader.ReadString() is { Length: > 0 } problem ? problem : null, reader.ReadBoolean());
    }

    public byte[] Encode()
    {
        var frame = new MemoryStream();
        using var writer = new BinaryWriter(frame, System.Text.Encoding.UTF8);
        writer.Write((int?)Refusal ?? -1);
        writer.Write(Text);
        writer.Write(HeapProblem ?? "");
        writer.Write(IsAmidCollection);
        return frame.ToArray();
    }
}
