using System.Globalization;
using Inspector.Agent.Code;

namespace Inspector.Agent.Tasks;

/// <summary>Puts groups on the wire, under keys that depend only on what the stacks look like.</summary>
internal sealed class GroupWriter
{
    private const string HiddenFrames = "This stack is incomplete: it runs as runtime async, which hides the links between its methods.";

    private readonly Dictionary<object, AsyncFrame> _frames = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _keys = [];

    public static CodeLocation Locate(AwaitPoint point) => Locations.Of(point.Method, point.Offset).Location;

    public TaskGroup Write(StackGroup group)
    {
        List<AsyncFrame> frames = [];
        for (var shape = group.Shape; shape is { Frame: { } frame } && frames.Count < Limits.TaskFrames; shape = shape.Outer!)
        {
            if (!_frames.TryGetValue(frame, out var written)) written = _frames[frame] = frame is AwaitPoint point ? new() { Code = Locate(point) } : new() { Join = (string)frame };
            frames.Add(written);
        }

        var origin = group.Samples[0].Stack.Origin;
        return new TaskGroup
        {
            Key = KeyOf(frames, $"{group.Wait.State} {group.Shape.Depth} {origin?.Name}"),
            Count = group.Count,
            Samples = group.Samples.Count,
            Wait = group.Wait.Kind,
            State = group.Wait.State,
            Awaited = group.Subjects.Count,
            Frames = frames,
            Omitted = group.Shape.Depth - frames.Count,
            Origin = origin?.Created(static _ => { }),
            Incomplete = frames.Exists(static frame => frame.Join == TaskLinks.Hidden) ? HiddenFrames : null,
        };
    }

    // FNV-1a. Groups that differ only in what the wire leaves out get the next free number.
    private string KeyOf(List<AsyncFrame> frames, string rest)
    {
        var hash = 0xcbf29ce484222325;
        foreach (var frame in frames)
        {
            Mix(frame.Code?.Module ?? frame.Join!);
            hash = (hash ^ (((ulong)(uint)(frame.Code?.Token ?? 0) << 24) + (uint)(frame.Code?.Offset ?? -1))) * 0x100000001b3;
        }

        Mix(rest);
        while (true)
        {
            var key = hash++.ToString("x16", CultureInfo.InvariantCulture);
            if (_keys.Add(key)) return key;
        }

        void Mix(string text)
        {
            foreach (var letter in text) hash = (hash ^ letter) * 0x100000001b3;
        }
    }
}
