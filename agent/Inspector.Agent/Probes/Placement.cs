using System.Reflection;
using Inspector.Agent.Code;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes;

/// <summary>Where one probe is hooked in, and what to say about that. Use it under the lock of <see cref="Patches"/>.</summary>
internal sealed class Placement
{
    private const int NamedRefusals = 5;

    private readonly MethodPattern? _pattern;
    private readonly List<Hook> _hooks = [];
    private readonly List<(string Name, string Reason)> _obstacles = [];
    private readonly HashSet<string> _seen = [];
    private string? _refusal, _overflow;

    public Placement(ActiveProbe probe, bool isReadOnly)
    {
        (Probe, Wish) = (probe, probe.Wish);
        var pattern = Wish.Kind == ProbeKind.Watch ? MethodPattern.Parse(Wish.Method ?? "") : default;
        _pattern = pattern.Value;
        _refusal = pattern.Failure?.Message ?? probe.Fault ?? Wish.Kind switch
        {
            ProbeKind.Unknown => "This process's agent does not know that kind of probe.",
            ProbeKind.Pause when isReadOnly => "Holding a thread changes the app, and this connection is read-only.",
            _ => null,
        };
    }

    public ActiveProbe Probe { get; }

    /// <summary>With the sites as they are now.</summary>
    public Probe Wish { get; private set; }

    public bool IsLooking => _refusal is null && !Wish.Disabled;

    /// <summary>Takes the tool's newer sites. <see cref="Search"/> must follow.</summary>
    public void Move(Probe wish)
    {
        Wish = wish;
        Unhook();
    }

    /// <summary>Hooks into those that it has not seen yet.</summary>
    public void Search(IEnumerable<Assembly> assemblies)
    {
        if (!IsLooking) return;
        List<Hook> found = [];
        foreach (var assembly in assemblies.Where(assembly => !assembly.IsDynamic && !AssemblyCatalog.IsOurs(assembly) && _seen.Add($"{MethodId.Of(assembly.ManifestModule, 0)} {assembly.FullName}")))
        {
            found.AddRange(HooksIn(assembly).Take(Limits.ProbedMethods + 1));
            if (_hooks.Count + found.Count <= Limits.ProbedMethods) continue;

            var tooMany = $"{Wish.Method} matches more than {Limits.ProbedMethods:N0} methods. Name a narrower part.";
            if (_hooks.Count == 0) _refusal = tooMany;
            else _overflow = tooMany + " Those of assemblies that came later are not watched.";
            return;
        }

        if (found.Count > 0 && ReJit.Ensure() is { } problem)
        {
            _refusal = $"No probe can be set in this process, because {problem}.";
            return;
        }

        foreach (var hook in found) hook.Method.Add(hook);
        _hooks.AddRange(found);
    }

    public void Unhook()
    {
        foreach (var hook in _hooks) hook.Method.Remove(hook);
        _hooks.Clear();
        _obstacles.Clear();
        _seen.Clear();
    }

    public ProbeStatus Report()
    {
        List<(string Name, string Reason)> refused = [.. _obstacles];
        foreach (var hook in _hooks)
        {
            if ((hook.Method.Problem ?? ReJit.ProblemOf(hook.Method.Method)) is { } reason) refused.Add((hook.Name, reason));
        }

        var armed = _hooks.Count + _obstacles.Count - refused.Count;
        List<string> notes = [.. refused.GroupBy(one => one.Reason, one => one.Name).Take(NamedRefusals).Select(Tell)];
        var (state, problem) = Wish.Disabled ? (ProbeState.Disabled, null)
            : _refusal is not null ? (ProbeState.Refused, _refusal)
            : armed > 0 ? (ProbeState.Armed, (string?)null)
            : notes.Count > 0 ? (ProbeState.Refused, notes[0])
            : (ProbeState.Waiting, _pattern is not null ? $"No loaded method matches {Wish.Method}." : Wish.Unbound ?? "The assembly with that line is not loaded.");
        if (state == ProbeState.Refused && notes.Count > 0) notes.RemoveAt(0);

        var status = Probe.Totals.Report(Probe.Key, state, problem, armed, notes);
        var sites = _hooks.Count > 0 ? _hooks.Select(hook => hook.Site).OfType<LineSite>().ToList() : Wish.Sites ?? [];
        status = status with { Line = sites.Min(site => (int?)site.Line) };
        notes.AddRange(sites.Select(site => site.Note).OfType<string>().Distinct());
        if (_overflow is not null) notes.Add(_overflow);
        if (Probe.LastProblem is { } last) notes.Add($"The condition gave no answer for {status.Undecided:N0} {(status.Undecided == 1 ? "call" : "calls")}. The last time, it {last}.");
        if (Probe.OpenCalls.Count is > 0 and var open) notes.Add($"{open:N0} {(open == 1 ? "call has" : "calls have")} yet to complete.");
        if (state == ProbeState.Armed && status.Calls == 0) notes.Add(ProbeStatus.OldFrames);
        return status;
    }

    private static string Tell(IGrouping<string, string> alike) => alike.Count() is > 1 and var count
        ? $"{count:N0} methods cannot be probed, such as {alike.First()}: it {alike.Key}."
        : $"{alike.First()} cannot be probed: it {alike.Key}.";

    private IEnumerable<Hook> HooksIn(Assembly assembly)
    {
        var module = assembly.ManifestModule;
        var matches = _pattern is not null
            ? AssemblyMetadata.Of(assembly) is { } metadata ? _pattern.In(metadata).Select(found => (found.Token, found.Name, Site: (LineSite?)null)) : []
            : (Wish.Sites ?? []).Where(site => site.Code.Module == Locations.Describe(module).Id).Select(site => (site.Code.Token, Name: $"The code of line {site.Line}", Site: (LineSite?)site));
        foreach (var (token, name, site) in matches)
        {
            var method = Patches.Of(module, token);
            if ((method is null ? "is not in the assembly's file" : method.Shape.Obstacle) is { } obstacle) _obstacles.Add((name, obstacle));
            else yield return new Hook(Probe, method!, name, site);
        }
    }
}
