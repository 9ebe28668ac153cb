using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Code;
using Inspector.Agent.Roots;
using Inspector.Agent.Tags;

namespace Inspector.Agent.Resources;

/// <summary>Puts one batch on the wire, with each stack in it once.</summary>
/// <param name="told">The ids of the modules that the client knows. It gains the new ones.</param>
internal sealed class BatchWriter(HashSet<string> told)
{
    private readonly List<Resource> _resources = [];
    private readonly List<CallChain> _stacks = [];
    private readonly Dictionary<(MethodBase Method, int Offset)[], int> _indexes = new(new SameFrames());
    private readonly Dictionary<StackTrace, int> _seen = [];
    private readonly Dictionary<(int Stack, Link Link), int> _linked = [];

    public List<ModuleInfo> NewModules { get; } = [];

    public int Bytes { get; private set; }

    public ResourceBatch Batch => new() { Resources = _resources, Stacks = _stacks };

    public void Add(Captured record, bool isEarlier)
    {
        Bytes += record.Bytes;
        _resources.Add(record.Fill(new Resource
        {
            Kind = record.Kind,
            Id = record.Id,
            Time = record.Time,
            Thread = record.Thread,
            TraceId = record.Span?.TraceId,
            SpanId = record.Span?.SpanId,
            Earlier = isEarlier,
            Stack = IndexOf(record.Stack),
            Values = record.Values is [] ? null : Array.ConvertAll(record.Values, static value => new RecordedValue { Name = value.Name, Value = value.Grip, Opens = value.Opens, Scope = value.IsScope }),
            Errors = record.Errors is { } errors ? Array.ConvertAll(errors, error => new Thrown { Type = error.Type, Message = error.Message, Stack = IndexOf(error.Stack) }) : null,
        }, this));
    }

    /// <summary>A stack of one method, as a whole or at one place.</summary>
    public int IndexOf(MethodBase method, int? offset = null) => IndexOf([(method, offset ?? StackFrame.OFFSET_UNKNOWN)]);

    /// <summary>For a stack that goes in no batch.</summary>
    public static CallChain ChainOf(StackTrace stack) => new BatchWriter([]) is var writer && writer.IndexOf(stack) is { } index ? writer._stacks[index] : new CallChain { Frames = [] };

    // Our own frames are no part of the story, and nor is the runtime's way from a throw to us.
    private static bool IsShown(MethodBase method) =>
        !AssemblyCatalog.IsOurs(method.Module.Assembly) && method.DeclaringType?.FullName is not ("System.Runtime.EH" or "System.Runtime.InternalCalls") && !(method.DeclaringType == typeof(AppContext) && method.Name.StartsWith("On", StringComparison.Ordinal));

    private int? IndexOf(StackTrace? stack)
    {
        if (stack is null) return null;
        if (_seen.TryGetValue(stack, out var known)) return known;
        List<(MethodBase, int)> frames = new(stack.FrameCount);
        foreach (var frame in stack.GetFrames())
        {
            if (frame.GetMethod() is { } method) frames.Add((method, frame.GetILOffset()));
        }

        var index = IndexOf([.. frames]);
        return _seen[stack] = stack is LinkedStack linked ? IndexOf(index, linked.Link) : index;
    }

    private int IndexOf(int stack, Link link)
    {
        if (_linked.TryGetValue((stack, link), out var known)) return known;
        var own = _stacks[stack];
        _stacks.Add(new CallChain { Frames = [.. own.Frames, .. Hop.Gap(own.Omitted), .. link.Locate(Mention)] });
        return _linked[(stack, link)] = _stacks.Count - 1;
    }

    private int IndexOf((MethodBase Method, int Offset)[] frames)
    {
        if (_indexes.TryGetValue(frames, out var known)) return known;
        var shown = Array.FindAll(frames, frame => IsShown(frame.Method));
        _stacks.Add(new CallChain { Frames = [.. Locate(shown.Take(Limits.StackFrames))], Omitted = Math.Max(shown.Length - Limits.StackFrames, 0) });
        return _indexes[frames] = _stacks.Count - 1;
    }

    // A method that ends runs those that await it on its own stack. Without a link between them, it would read as their caller.
    private IEnumerable<CodeLocation> Locate(IEnumerable<(MethodBase Method, int Offset)> frames)
    {
        var isResumed = false;
        foreach (var (method, offset) in frames)
        {
            var (location, module) = Locations.Of(method, offset < 0 ? null : offset);
            if (module is not null) Mention(module);
            if (isResumed && module is { Owner: CodeOwner.App })
            {
                yield return Link.Frame("the end of what it awaited");
                isResumed = false;
            }

            isResumed |= module is { Owner: CodeOwner.Framework } && method.DeclaringType?.Name is "AsyncStateMachineBox`1" or "StateMachineBox`1";
            yield return location;
        }
    }

    private void Mention(ModuleInfo module)
    {
        if (told.Add(module.Id)) NewModules.Add(module);
    }

    private sealed class SameFrames : IEqualityComparer<(MethodBase Method, int Offset)[]>
    {
        public bool Equals((MethodBase Method, int Offset)[]? x, (MethodBase Method, int Offset)[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode((MethodBase Method, int Offset)[] frames) => frames.Aggregate(frames.Length, static (hash, frame) => (31 * hash) + frame.Offset);
    }
}
