using System.Runtime.InteropServices;

namespace Inspector.Analysis.Dumps;

internal sealed class DumpStringActor(Dump dump, Value value, TextSource text) : LongStringSpec
{
    public Value Value => value;

    public override Outcome<string> Slice(ActorCall call, int start, int count)
    {
        if (start < 0 || count < 0) return new Failure(ErrorCode.BadRequest, "A slice's start and count cannot be negative.");
        if (count > Limits.StringSliceChars) return new Failure(ErrorCode.Limit, $"A slice has at most {Limits.StringSliceChars} characters.");
        return dump.Use<string>(() => text.Read(start, count));
    }

    public override Outcome<Done> Read(ActorCall call)
    {
        Failure? failure = null;
        var sent = call.SendBulk((long)text.Length * sizeof(char), (offset, bytes) =>
        {
            var piece = Slice(call, (int)(offset / sizeof(char)), bytes / sizeof(char));
            failure ??= piece.Failure;
            return MemoryMarshal.AsBytes(piece.Value.AsSpan()).ToArray();
        });
        return failure ?? sent;
    }
}
