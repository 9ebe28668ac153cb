using System.Runtime.InteropServices;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

internal sealed class LongStringActor(Value value) : LongStringSpec
{
    public Value Value => value;

    // Viewed anew each time, since a StringBuilder grows.
    private TextSource Text => Views.Of(value).LongText ?? TextSource.Of("");

    public override Outcome<string> Slice(ActorCall call, int start, int count)
    {
        if (start < 0 || count < 0) return new Failure(ErrorCode.BadRequest, "A slice's start and count cannot be negative.");
        if (count > Limits.StringSliceChars) return new Failure(ErrorCode.Limit, $"A slice has at most {Limits.StringSliceChars} characters.");
        return Text.Read(start, count);
    }

    public override Outcome<Done> Read(ActorCall call)
    {
        var text = Text;
        return call.SendBulk((long)text.Length * sizeof(char), (offset, bytes) =>
            MemoryMarshal.AsBytes(text.Read((int)(offset / sizeof(char)), bytes / sizeof(char)).AsSpan()).ToArray());
    }
}
