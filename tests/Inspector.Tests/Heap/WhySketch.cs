using Inspector.Analysis.Heap;

namespace Inspector.Tests.Heap;

/// <summary>A made-up heap, and the stream that a target would send for it. Objects are given by their addresses.</summary>
internal sealed class WhySketch
{
    public const int OwnOwner = 1, FirstElement = 16;

    private readonly List<GraphType> _types = [];
    private readonly List<string> _fields = [];
    private readonly Dictionary<long, (int Type, long Size, List<(long Offset, long Target)> References)> _objects = [];
    private readonly List<long> _roots = [];
    private long _next = 0x7F00_0000_0000;

    public bool GuessedStacks { get; init; }

    public GraphLegend Legend => new() { Types = _types, OwnOwners = [OwnOwner], GuessedStacks = GuessedStacks, PauseMilliseconds = 0 };

    /// <summary>A name that ends in [] is an array's, one that ends in Handler a delegate's, and one that starts with Inspector an own type's.</summary>
    public long Add(string type, long size = 24, long? at = null)
    {
        var index = _types.FindIndex(known => known.Name == type);
        var isArray = type.EndsWith("[]", StringComparison.Ordinal);
        if (index < 0)
        {
            index = _types.Count;
            _types.Add(new GraphType
            {
                Name = type,
                Short = type.Replace("System.Collections.Generic.", "").Replace("Microsoft.Extensions.DependencyInjection.", ""),
                Owner = CodeOwner.App,
                IsOwn = type.StartsWith("Inspector", StringComparison.Ordinal),
                IsDelegate = type.EndsWith("Handler", StringComparison.Ordinal),
                ElementBytes = isArray ? 8 : 0,
                FirstElement = isArray ? FirstElement : 0,
            });
        }

        var address = at ?? _next;
        _next = address + ((size + 7) & ~7);
        _objects.Add(address, (index, size, []));
        return address;
    }

    /// <summary>Gives the target back. A field's name has one offset in every type, and one that ends in "ed" is an event's.</summary>
    public long Link(long holder, string field, long target) => Refer(holder, 8L * NumberOf(field), target);

    public long Element(long array, int index, long target) => Refer(array, FirstElement + (8L * index), target);

    public long Static(string field, long target) => Root(RootKind.Static, OwnOwner + NumberOf(field), target);

    public long Root(RootKind kind, int owner, long address) => Record(address, [(long)GraphRecord.Root, (long)kind, owner, 0, address]);

    public long Dependent(long key, long value) => Record(value, [(long)GraphRecord.Dependent, key, value]);

    public void Statics(string field, long address, int count) => Record(0, [(long)GraphRecord.Statics, (long)RootKind.Static, OwnOwner + NumberOf(field), 0, address, count]);

    public long Subject(long address) => Record(address, [(long)GraphRecord.Subject, address]);

    public static byte[] Encode(IEnumerable<long> numbers)
    {
        List<byte> bytes = [];
        foreach (var number in numbers)
        {
            var rest = (ulong)number;
            for (; rest >= 0x80; rest >>= 7) bytes.Add((byte)(rest | 0x80));
            bytes.Add((byte)rest);
        }

        return [.. bytes];
    }

    public byte[] Stream()
    {
        List<long> numbers = [.. _roots];
        var last = 0L;
        foreach (var (address, (type, size, references)) in _objects)
        {
            numbers.AddRange((long)GraphRecord.FirstType + type, Words(address - last), size);
            foreach (var (offset, target) in references) numbers.AddRange(offset / 8, Words(target - address));
            numbers.Add(0);
            last = address;
        }

        return Encode(numbers);

        static long Words(long bytes) => ((bytes / 8) << 1) ^ (bytes >> 63);
    }

    /// <summary>Serves the sketch as a heap actor, for as long as the work takes.</summary>
    public async Task<T> AskAsync<T>(Func<HeapRetention, Task<T>> work, Action<HeapProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (client, server) = MemoryTransport.CreatePair();
        var root = new BareRoot();
        var actors = new ActorServer(server, root, (_, _) => { });
        var id = actors.Actors.Add(root, new SketchedHeap(this)).Value.Id;
        new Thread(() => actors.Run(Greeting.Offering(Capability.Heap))) { IsBackground = true }.Start();
        using var connection = new Connection(client);
        return await work(await HeapRetention.TakeAsync(new HeapFront(connection, id), progress: progress, cancellation: cancellation));
    }

    public Task<WhyReport> WhyAsync(string type) => AskAsync(graph => graph.WhyAsync(type));

    private int NumberOf(string field)
    {
        if (!_fields.Contains(field)) _fields.Add(field);
        return _fields.IndexOf(field) + 1;
    }

    private long Refer(long holder, long offset, long target)
    {
        _objects[holder].References.Add((offset, target));
        return target;
    }

    private long Record(long result, long[] numbers)
    {
        _roots.AddRange(numbers);
        return result;
    }

    private PlaceName NameOf(HeapPlace place)
    {
        var field = place.Root switch
        {
            RootKind.Static => _fields[place.Owner - OwnOwner - 1] + (place.Offset > 0 ? $"+{place.Offset}" : ""),
            null when _types[place.Owner].ElementBytes == 0 => _fields[(int)(place.Offset / 8) - 1],
            null when _types[place.Owner].Name.EndsWith(".Entry[]", StringComparison.Ordinal) => "value",
            _ => null,
        };
        return new PlaceName { Field = field, IsEvent = field?.EndsWith("ed", StringComparison.Ordinal) == true, Thread = "Importer", Method = "Worker.Run" };
    }

    private sealed class BareRoot : RootSpec
    {
        public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false) => ActorCall.Cancelled;

        public override Outcome<Done> Detach(ActorCall call) => ActorCall.Cancelled;
    }

    private sealed class SketchedHeap(WhySketch sketch) : HeapSpec
    {
        public override Outcome<Census> Census(ActorCall call, bool collect = false) => ActorCall.Cancelled;

        public override Outcome<Instances> Find(ActorCall call, string type, string pool, int take, string? where = null, bool collect = false) => ActorCall.Cancelled;

        public override Outcome<GraphLegend> Graph(ActorCall call, bool collect = false, string? subject = null)
        {
            var stream = sketch.Stream();
            call.SendBulk(stream.Length, (offset, count) => stream.AsMemory((int)offset, count));
            return sketch.Legend;
        }

        public override Outcome<IReadOnlyList<int>> Match(ActorCall call, string type) => TypeQuery.Parse(type).Value.Choose([.. sketch._types.Select(known => new[] { known.Name })]);

        public override Outcome<IReadOnlyList<PlaceName>> Name(ActorCall call, IReadOnlyList<HeapPlace> places) => places.Select(sketch.NameOf).ToList();

        public override Outcome<Member> Follow(ActorCall call, IReadOnlyList<HeapPlace> path, int type, long address, string pool) =>
            new Member { Name = $"{sketch._types[type].Name} at {address}", Kind = MemberKind.Root, Path = string.Join('/', path.Select(place => sketch.NameOf(place).Field)) };
    }
}
