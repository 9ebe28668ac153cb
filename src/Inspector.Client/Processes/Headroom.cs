using System.Globalization;

namespace Inspector.Client;

/// <summary>A limit that a process is too close to, in words that go on from its name.</summary>
internal sealed record Shortage(string Cause, string Remedy);

/// <summary>
/// Whether a Linux process has room for the agent. It has to be known beforehand: the runtime ends an app in which a hook
/// fails to load, and a framework type whose initialiser has failed under the agent stays broken for the app. HeadroomTests holds it.
/// </summary>
/// <param name="process">Its folder in /proc.</param>
/// <param name="system">The folder that holds proc and sys.</param>
/// <param name="hasAgent">An agent that runs has taken about half of what it needs.</param>
internal sealed class Headroom(ProcFolder process, ProcFolder system, bool hasAgent)
{
    private const long MiB = 1024 * 1024;

    private readonly string _limits = process.Text("limits"), _status = process.Text("status");

    /// <summary>Null if there is room, or the system does not tell.</summary>
    public Shortage? FindShortage(int pid) => Handles(pid) ?? AddressSpace(pid) ?? Threads(pid) ?? Mappings() ?? ControlGroups();

    /// <summary>The first number after a line's label. Null for none, as for "unlimited" and "max".</summary>
    private static long? Number(string text, string label = "")
    {
        var at = ("\n" + text).IndexOf("\n" + label, StringComparison.Ordinal);
        var rest = at < 0 ? [] : text.AsSpan(at + label.Length).TrimStart(" \t");
        return long.TryParse(rest[..(rest.IndexOfAny(' ', '\n') is >= 0 and var end ? end : rest.Length)], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    // The table's size is known without listing it, and is never less than the number in use.
    private Shortage? Handles(int pid) => Number(_limits, "Max open files") is { } limit && limit - Number(_status, "FDSize:") < Limits.SpareHandles
        ? Check(process.Handles().Length, limit, Limits.SpareHandles, "file handles", $"prlimit --pid {pid} --nofile={limit + (8 * Limits.SpareHandles)}")
        : null;

    private Shortage? AddressSpace(int pid) =>
        Check(Number(_status, "VmSize:") / 1024, Number(_limits, "Max address space") / MiB, Limits.SpareAddressMegabytes, "MiB of address space", $"prlimit --pid {pid} --as=unlimited");

    // That limit counts the threads of all the user's processes, so this finds only one that has used it up alone.
    private Shortage? Threads(int pid) => Check(Number(_status, "Threads:"), Number(_limits, "Max processes"), Limits.SpareThreads, "threads", $"prlimit --pid {pid} --nproc=unlimited");

    private Shortage? Mappings() =>
        Check(process.Text("maps").Split('\n').Length - 1, Number(system.Text("proc/sys/vm/max_map_count")), Limits.SpareMappings, "memory mappings", "sysctl vm.max_map_count");

    private Shortage? ControlGroups()
    {
        foreach (var line in process.Text("cgroup").Split('\n'))
        {
            // Version 2 has one tree, and version 1 has one for each controller.
            if (line.Split(':', 3) is not [_, ("" or "pids" or "memory") and var controller, ['/', ..] path]) continue;

            // A path that leads out of our own container can only be seen from inside the process's, where it is the top.
            var isOutside = path.StartsWith("/..", StringComparison.Ordinal);
            var tree = (isOutside ? process.Path("root/sys/fs/cgroup/") : system.Path("sys/fs/cgroup/")) + controller;
            for (var group = isOutside ? "/" : path; group is not null; group = Path.GetDirectoryName(group))
            {
                if (ControlGroup(new ProcFolder(tree + group)) is { } shortage) return shortage;
            }
        }

        return null;
    }

    private Shortage? ControlGroup(ProcFolder group)
    {
        if (Number(group.Text("pids.max")) is { } threads && Check(Number(group.Text("pids.current")), threads, Limits.SpareThreads, "threads", "its control group's pids.max") is { } few) return few;
        if ((Number(group.Text("memory.max")) ?? Number(group.Text("memory.limit_in_bytes"))) is not { } limit) return null;

        // The system drops cached files before it ends a process.
        var stat = group.Text("memory.stat");
        var cached = (Number(stat, "total_active_file ") + Number(stat, "total_inactive_file ")) ?? (Number(stat, "active_file ") + Number(stat, "inactive_file "));
        var used = (Number(group.Text("memory.current")) ?? Number(group.Text("memory.usage_in_bytes"))) - cached - (Number(stat, "slab_reclaimable ") ?? 0);
        return Check(used / MiB, limit / MiB, Limits.SpareMemoryMegabytes, "MiB of memory", "its container's or control group's memory limit");
    }

    private Shortage? Check(long? used, long? limit, int spare, string unit, string remedy) => (hasAgent ? spare / 2 : spare) is var needed && limit - used < needed
        ? new(string.Create(CultureInfo.InvariantCulture, $"has used {used:N0} of its {limit:N0} {unit}, and the agent needs {needed:N0} more"), remedy)
        : null;
}
