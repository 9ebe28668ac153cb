using System.Runtime.InteropServices;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Roots;
using Inspector.Agent.Runtime;
using Inspector.Agent.Threads;
using Inspector.Agent.Types;

namespace Inspector.Agent.Heap.Graphs;

/// <summary>One graph on its way out. It waits in a file, so that the app goes on before the client has read it, and does not grow by it.</summary>
internal sealed unsafe class GraphCapture : IDisposable
{
    private const int ChunksPerReport = 64;

    private FileStream? _file;

    public Outcome<(KeptGraph Graph, GraphLegend Legend)> Take(object? subject)
    {
        if (Open() is { } unwritable) return unwritable;
        var (modules, statics) = (new NativeModules(), new List<StaticsOwner>());
        List<int> own = [];
        AddStatics(modules, statics, own);

        var query = RootTables.Query with { File = _file!.SafeFileHandle.DangerousGetHandle(), FileRoom = ProcessLimits.FileBytes() ?? long.MaxValue, StaticCount = statics.Count, ThreadRoom = Limits.Threads, MethodRoom = Limits.ThreadFrames };
        using var room = new Pages((Limits.Threads * sizeof(StackOwner)) + (Limits.ThreadFrames * sizeof(StackMethod)) + (statics.Count * sizeof(nint)));
        query.Threads = (StackOwner*)room.Start;
        query.Methods = (StackMethod*)(query.Threads + Limits.Threads);
        query.Statics = (nint**)(query.Methods + Limits.ThreadFrames);
        for (var i = 0; i < statics.Count; i++) query.Statics[i] = StaticTables.ReferencesOf(statics[i].Type);

        var handle = GCHandle.Alloc(subject, GCHandleType.Weak);
        try
        {
            query.Subject = subject is null ? 0 : GCHandle.ToIntPtr(handle);
            var survey = TypeSurvey.Take(&query);
            if (query.WriteFailed != 0)
                return new Failure(ErrorCode.Refused, $"The heap's graph did not fit into {(query.FileRoom < 0 ? "the process's limit on a file's size (ulimit -f)" : Path.GetTempPath())}. It takes about 10 bytes for each object.");
            if (survey.Failed) return InstanceSearch.Explain(survey.Failure);

            var threads = new string[query.ThreadCount];
            for (var i = 0; i < threads.Length; i++)
            {
                var (owner, name) = (query.Threads[i], (NativeHandles.Target(query.Threads[i].Thread) as Thread)?.Name);
                threads[i] = name is not null ? ThreadReports.Shorten(name) : ThreadReader.IsMain(owner.Id, owner.SystemId) ? "Main" : $"thread {owner.Id}";
                if (name?.StartsWith(ThreadReader.OwnPrefix, StringComparison.Ordinal) == true) own.Add(statics.Count + 1 + i);
            }

            var graph = new KeptGraph([.. survey.Value.Types.Select(row => row.Type)], statics, threads, new ReadOnlySpan<StackMethod>(query.Methods, query.MethodCount).ToArray());
            return (graph, Legend(survey.Value, own, query.OmittedThreads));
        }
        finally
        {
            for (var i = 0; i < query.ThreadCount; i++) NativeHandles.Free(query.Threads[i].Thread);
            handle.Free();
            GC.KeepAlive(modules);
            GC.KeepAlive(subject);
        }
    }

    public Outcome<Done> Send(ActorCall call, Action<double> report)
    {
        var chunks = 0;
        return call.SendFile(_file!.SafeFileHandle, share =>
        {
            if (chunks++ % ChunksPerReport == 0) report(share);
        });
    }

    public void Dispose() => _file?.Dispose();

    private static void AddStatics(NativeModules modules, List<StaticsOwner> statics, List<int> own)
    {
        List<nint> types = [];
        foreach (var (address, module) in modules.All)
        {
            types.Clear();
            StaticTables.AddTypesOf(address, types);
            if (AssemblyCatalog.IsOurs(module.Assembly)) own.AddRange(Enumerable.Range(statics.Count + 1, types.Count));
            var home = new WeakReference<object>(module);
            foreach (var type in types) statics.Add(new StaticsOwner(type, home));
        }
    }

    private static GraphLegend Legend(TypeSurvey survey, List<int> own, int omittedThreads)
    {
        var names = new HeapTypes();
        return new GraphLegend
        {
            Types = Array.ConvertAll(survey.Types, row => new GraphType
            {
                Name = names.NameOf(row.Type),
                Short = row.Type is null ? names.NameOf(null) : TypeNames.Short(row.Type),
                Owner = names.OwnerOf(row.Type).Owner,
                IsOwn = names.OwnerOf(row.Type).IsOwn,
                IsDelegate = row.Type?.BaseType == typeof(MulticastDelegate),
                ElementBytes = row.Type is { IsArray: true } ? ObjectLayout.ElementSize(row.Type) : 0,
                FirstElement = row.Type is { IsArray: true } ? FieldPlaces.FirstElement(row.Type) : 0,
            }),
            OwnOwners = own,
            GuessedStacks = true,
            PauseMilliseconds = survey.Pause.TotalMilliseconds,
            Notes = omittedThreads == 0 ? null : [$"The roots of {omittedThreads:N0} threads are missing: only {Limits.Threads:N0} are read."],
        };
    }

    // It has addresses and sizes, and none of the app's data. On Unix its name goes at once, so that no crash can leave it behind.
    private Failure? Open()
    {
        var path = Path.Join(Path.GetTempPath(), $"inspector-graph-{Guid.NewGuid():N}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows()) options.Options = FileOptions.DeleteOnClose;
        else options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            _file = new FileStream(path, options);
            if (!OperatingSystem.IsWindows()) File.Delete(path);
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new Failure(ErrorCode.Refused, $"The heap's graph needs a temporary file, and the app cannot make one: {error.Message}");
        }
    }
}
