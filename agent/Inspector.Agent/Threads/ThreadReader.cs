using System.Reflection;
using Inspector.Agent.Code;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Threads;

/// <summary>Makes sense of one walk: who each thread is, and what it does.</summary>
internal sealed class ThreadReader(Walk walk)
{
    public const string OwnPrefix = "Inspector ";

    private const string PoolName = ".NET TP Worker", LongRunningName = ".NET Long Running Task";

    // What a walk ends with where there was nothing to walk.
    private const int NoFrames = unchecked((int)0x80004005);

    private readonly Owners _owners = new(walk);
    private readonly Dictionary<Assembly, bool> _isOurs = [];
    private readonly Dictionary<nint, CodeLocation> _locations = [];

    public static bool IsMain(int id, int systemId) => OperatingSystem.IsLinux() ? systemId == Environment.ProcessId : id == 1;

    public List<AppThread> Read()
    {
        var all = walk.Threads.DistinctBy(walked => walked.Record.Id).ToDictionary(walked => walked.Record.Id, walked => (Thread: Describe(walked), IsOurs: IsOurs(walked)));

        // One of ours can hold the app's lock, as a console's code may. It must then be seen, with those that it waits for in turn.
        var shown = all.Values.Where(entry => !entry.IsOurs).Select(entry => entry.Thread).ToList();
        var ids = shown.Select(thread => thread.Id).ToHashSet();
        for (var i = 0; i < shown.Count; i++) shown.AddRange((shown[i].Wait?.Owners ?? []).Where(id => all.ContainsKey(id) && ids.Add(id)).Select(id => all[id].Thread));
        return [.. shown.OrderBy(thread => thread.Id)];
    }

    // The runtime's own threads are named only to the system.
    private static string? SystemName(int id)
    {
        try
        {
            var path = $"/proc/self/task/{id}/comm";
            return OperatingSystem.IsLinux() && File.Exists(path) && File.ReadAllText(path).TrimEnd() is var name && name.StartsWith(".NET ", StringComparison.Ordinal) ? name : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static ThreadActivity StateOf(WalkedThread thread, Blockage? wait, string? name, bool isMain, bool isPool)
    {
        var frames = thread.Frames;
        if (wait is { IsForLock: true }) return ThreadActivity.Blocked;
        if (thread.Record.WalkResult is < 0 and not NoFrames && frames is []) return wait is null ? ThreadActivity.Unknown : ThreadActivity.Waiting;

        var at = Waits.CallerIndex(frames);
        var caller = at < 0 ? null : frames[at].Method;
        if (isPool && frames.Any(frame => Waits.CoreName(frame.Method) == "LowLevelLifoSemaphore" && frame.Method.Name.StartsWith("Wait", StringComparison.Ordinal))) return ThreadActivity.Idle;

        var state = wait is not null ? ThreadActivity.Waiting
            : caller?.DeclaringType == typeof(Thread) && caller.Name.Contains(nameof(Thread.Sleep), StringComparison.Ordinal) ? ThreadActivity.Sleeping
            : frames is not [] && thread.Record.IsInNativeCall == 0 && !ThreadWalker.IsNative(frames[0].Method) ? ThreadActivity.Running
            : thread.Thread?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true ? ThreadActivity.Waiting
            : ThreadActivity.Native;
        return !isMain && !isPool && state != ThreadActivity.Running && wait?.Kind is not (WaitKind.Task or WaitKind.Join) && IsFrameworks(thread, name) ? ThreadActivity.Idle : state;
    }

    // An app can start a thread on a method of the core library, so frames that are all in there prove nothing.
    private static bool IsFrameworks(WalkedThread thread, string? name) =>
        thread.Record.OmittedFrames == 0 && thread.Frames.All(frame => AssemblyRanks.Of(frame.Method.Module.Assembly) == AssemblyRank.Framework)
        && ((name != LongRunningName && name?.StartsWith(".NET ", StringComparison.Ordinal) == true) || thread.Frames.Any(frame => Waits.CoreName(frame.Method) is null));

    private AppThread Describe(WalkedThread walked)
    {
        var (record, thread) = (walked.Record, walked.Thread);
        var isMain = IsMain(record.Id, record.SystemId);
        var name = thread?.Name ?? (isMain || thread is not null && walked.Frames is not [] ? null : SystemName(record.SystemId));
        var isPool = name == PoolName || walked.Frames.Any(frame => frame.Method.Name == "WorkerThreadStart" && Waits.CoreName(frame.Method) is not null);
        var wait = Waits.Of(walked) is { } found ? _owners.AddTo(found, walked) : null;
        var state = StateOf(walked, wait, name, isMain, isPool);
        return new AppThread
        {
            Id = record.Id,
            SystemId = record.SystemId,
            Name = name,
            IsMain = isMain,
            IsPool = isPool,
            IsBackground = thread?.ThreadState.HasFlag(ThreadState.Background) ?? !isMain,
            State = state,
            Stack = new CallChain { Frames = [.. walked.Frames.Where(frame => !IsOurs(frame.Method)).Select(Locate)], Omitted = record.OmittedFrames },
            Wait = state is ThreadActivity.Blocked or ThreadActivity.Waiting ? wait ?? new Blockage(WaitKind.Unknown) : null,
        };
    }

    // The name alone will not do, since an app may use any. A thread that is just starting or ending has only the framework's frames.
    private bool IsOurs(WalkedThread thread) => thread.Thread?.Name?.StartsWith(OwnPrefix, StringComparison.Ordinal) == true
        && (thread.Frames.Any(frame => IsOurs(frame.Method)) || thread.Frames.All(frame => Waits.CoreName(frame.Method) is not null));

    private bool IsOurs(MethodBase method) =>
        _isOurs.TryGetValue(method.Module.Assembly, out var isOurs) ? isOurs : _isOurs[method.Module.Assembly] = AssemblyCatalog.IsOurs(method.Module.Assembly);

    private CodeLocation Locate(WalkedFrame frame) =>
        frame.Offset is null ? Locations.Of(frame.Method).Location : _locations.TryGetValue(frame.Address, out var known) ? known : _locations[frame.Address] = Locations.Of(frame.Method, frame.Offset).Location;
}
