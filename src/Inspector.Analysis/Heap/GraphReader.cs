using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>
/// Reads the stream that <see cref="GraphRecord"/> describes. The first pass checks it and finds where objects are, so the
/// second can write nodes instead of addresses, into arrays of the right size. The loops run once, so they skip tiered compilation.
/// </summary>
internal sealed class GraphReader
{
    private const string Step = "Reading the graph";
    private const ulong LargestObject = (ulong)uint.MaxValue * ObjectGraph.WordBytes;

    private readonly AddressIndex _addresses = new();
    private readonly List<RootRecord> _roots = [], _statics = [];
    private readonly List<(long Key, long Value)> _dependents = [];
    private long? _subject;

    /// <exception cref="InspectorException">The stream is malformed, or past a limit.</exception>
    public static ObjectGraph Read(ReadOnlySpan<byte> stream, GraphLegend legend, Effort effort, int mostObjects = Limits.GraphObjects)
    {
        var reader = new GraphReader();
        var (objects, references) = reader.Survey(stream, legend.Types.Count, mostObjects, effort);
        reader._addresses.Number();
        var graph = new ObjectGraph(legend, new HeapObjects(reader._addresses, objects), references + reader._dependents.Count);
        reader.Fill(stream, graph, effort);

        StaticSlots.MakeRoots(graph, reader._statics);
        foreach (var root in reader._roots)
        {
            var node = root.Kind == RootKind.Stack ? graph.Objects.Around(root.Address) : reader._addresses.At(root.Address);
            if (node != AddressIndex.None) graph.Roots.Add(new GraphRoot(root.Kind, root.Owner, root.Detail, 0, node));
        }

        if (reader._subject is { } subject) graph.Subject = reader._addresses.At(subject);
        return graph;
    }

    private static int NumbersIn(ulong record) => (GraphRecord)record switch
    {
        GraphRecord.Root => 4,
        GraphRecord.Dependent => 2,
        GraphRecord.Statics => 5,
        GraphRecord.Subject => 1,
        _ => throw GraphNumbers.Malformed($"it has a record of the unknown kind {record}"),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Objects, int References) Survey(ReadOnlySpan<byte> stream, int types, int mostObjects, Effort effort)
    {
        var numbers = new GraphNumbers(stream);
        var fields = new long[NumbersIn((ulong)GraphRecord.Statics)];
        var (objects, references, address) = (0, 0, 0L);
        while (!numbers.AtEnd)
        {
            var record = numbers.Next();
            if (record < (ulong)GraphRecord.FirstType)
            {
                for (int i = 0, count = NumbersIn(record); i < count; i++) fields[i] = (long)numbers.Next();
                Keep((GraphRecord)record, fields);
                continue;
            }

            if (record - (ulong)GraphRecord.FirstType >= (ulong)types) throw GraphNumbers.Malformed("an object has a type that is not listed");
            if (objects == mostObjects) throw TooMany(mostObjects);
            if ((objects++ & Effort.Stride) == 0) effort.Tell(Step, numbers.Share / 3);
            address += numbers.NextDistance();
            if (!_addresses.TryAdd(address)) throw GraphNumbers.Malformed("two objects have one address");
            if (numbers.Next() > LargestObject) throw GraphNumbers.Malformed("an object is larger than any can be");
            for (ulong offset; (offset = numbers.Next()) != 0; references++)
            {
                if (offset > uint.MaxValue) throw GraphNumbers.Malformed("a reference lies outside its object");
                numbers.Next();
            }
        }

        return (objects, references);
    }

    private static InspectorException TooMany(int most) => new(ErrorCode.Limit, $"The heap has more than {most:N0} objects, which is too many to search. A census still works.");

    private void Keep(GraphRecord record, long[] fields)
    {
        if (record == GraphRecord.Subject) _subject = fields[0];
        else if (record == GraphRecord.Dependent) _dependents.Add((fields[0], fields[1]));
        else (record == GraphRecord.Root ? _roots : _statics).Add(new(fields[0] is > 0 and <= (long)RootKind.Runtime ? (RootKind)fields[0] : RootKind.Unknown, (int)fields[1], fields[2], fields[3], fields[4]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(ReadOnlySpan<byte> stream, ObjectGraph graph, Effort effort)
    {
        var (addresses, objects, starts, ends, targets, offsets) = (_addresses, graph.Objects, graph.Starts, graph.Ends, graph.Targets, graph.Offsets);
        var dependents = ChainDependents(ends);
        var numbers = new GraphNumbers(stream);
        var (read, next, address) = (0, 0, 0L);
        while (!numbers.AtEnd)
        {
            var record = numbers.Next();
            if (record < (ulong)GraphRecord.FirstType)
            {
                for (var count = NumbersIn(record); count > 0; count--) numbers.Next();
                continue;
            }

            if ((read++ & Effort.Stride) == 0) effort.Tell(Step, (1 + (2 * numbers.Share)) / 3);
            address += numbers.NextDistance();
            var node = addresses.At(address);
            objects.Set(node, (int)(record - (ulong)GraphRecord.FirstType), (long)numbers.Next());
            starts[node] = next;
            for (ulong offset; (offset = numbers.Next()) != 0;)
            {
                var target = addresses.At(address + numbers.NextDistance());
                if (target != AddressIndex.None) (targets[next], offsets[next++]) = (target, (uint)offset);
            }

            for (var link = ends[node]; link != 0; link = dependents[link].Next) (targets[next], offsets[next++]) = (dependents[link].Value, ObjectGraph.Dependent);
            ends[node] = next;
        }
    }

    // A dependent handle becomes a reference of its key. Until the key is read, its entry in "heads" starts the chain of its values.
    private (int Value, int Next)[] ChainDependents(int[] heads)
    {
        var chains = new (int Value, int Next)[_dependents.Count + 1];
        for (var i = 0; i < _dependents.Count; i++)
        {
            var (key, value) = (_addresses.At(_dependents[i].Key), _addresses.At(_dependents[i].Value));
            if (key != AddressIndex.None && value != AddressIndex.None) (chains[i + 1], heads[key]) = ((value, heads[key]), i + 1);
        }

        return chains;
    }
}

/// <summary>A root or a run of statics, as the stream has it. Only the second has a count.</summary>
internal sealed record RootRecord(RootKind Kind, int Owner, long Detail, long Address, long Count);
