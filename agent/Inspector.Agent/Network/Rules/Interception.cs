using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Probes.Rewriting;
using Inspector.Agent.Types;

namespace Inspector.Agent.Network.Rules;

/// <summary>
/// Keeps HttpClient detoured for exactly as long as some connection has rules or wants bodies. It names no type of System.Net.Http,
/// so an app that has not loaded that is left without it. RuleTests holds the private names, on each runtime.
/// </summary>
internal static class Interception
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly List<(object Owner, ActiveRule[] Rules, bool WantsBodies)> Wishes = [];
    private static readonly List<MethodInfo> Sends = [], Copies = [];
    private static volatile ActiveRule[] _rules = [];
    private static string? _sendProblem, _copyProblem;
    private static bool _isListening;

    /// <summary>Of all connections, the oldest first. The app's threads read it without a lock.</summary>
    public static ActiveRule[] Rules => _rules;

    public static void Set(object owner, ActiveRule[] rules, bool wantsBodies)
    {
        lock (Wishes)
        {
            var (at, isWanted) = (Wishes.FindIndex(wish => wish.Owner == owner), rules is not [] || wantsBodies);
            if (at < 0 && !isWanted) return;
            if (at >= 0) Wishes.RemoveAt(at);
            if (isWanted) Wishes.Insert(at < 0 ? Wishes.Count : at, (owner, rules, wantsBodies));
            _rules = [.. Wishes.SelectMany(wish => wish.Rules)];
            Refresh();
        }
    }

    /// <summary>The problem is to follow "because".</summary>
    public static (string? Problem, bool IsWaiting) StateOf(object owner)
    {
        lock (Wishes) return Wishes.Find(wish => wish.Owner == owner) is { Owner: not null } own ? (_sendProblem ?? (own.WantsBodies ? _copyProblem : null), _isListening) : default;
    }

    private static void Refresh()
    {
        var (wantsSends, wantsCopies) = (Wishes is not [], Wishes.Exists(wish => wish.WantsBodies));
        if (!wantsCopies) Remove(Copies);
        if (!wantsSends) Remove(Sends);
        (_sendProblem, _copyProblem) = (wantsSends ? ReJit.Ensure() : null, null);

        // It listens before it looks, so the assembly cannot fall between the two.
        Listen(wantsSends && _sendProblem is null);
        if (!_isListening || Array.Find(AppDomain.CurrentDomain.GetAssemblies(), IsHttp) is not { } http) return;
        Listen(false);

        // Every request of a SocketsHttpHandler passes here, below the handlers that redirect, decompress, measure and report it.
        if (Sends is [] && Find(http, "HttpConnectionPoolManager", "SendAsync", 4) is var send) _sendProblem = Install(Sends, arguments => Interceptor.Send(send!, arguments), send);
        if (wantsCopies && Copies is []) _copyProblem = Install(Copies, RequestBodies.Copy, Find(http, "HttpContent", "InternalCopyToAsync", 3), Find(http, "HttpContent", "CopyTo", 3));
    }

    private static bool IsHttp(Assembly assembly) => AssemblyRanks.NameOf(assembly) == "System.Net.Http" && !assembly.IsCollectible && assembly.GetType("System.Net.Http.SocketsHttpHandler") is not null;

    private static MethodInfo? Find(Assembly http, string type, string name, int parameters) =>
        Array.Find(http.GetType("System.Net.Http." + type)?.GetMethods(Instance) ?? [], method => method.Name == name && method.GetParameters().Length == parameters);

    private static string? Install(List<MethodInfo> installed, Func<object?[], object?> detour, params MethodInfo?[] methods)
    {
        foreach (var method in methods)
        {
            if (method is not null) installed.Add(method);
            if ((method is null ? "its HttpClient is built in a way that this Inspector does not know" : Detours.Install(method, detour)) is not { } problem) continue;
            Remove(installed);
            return problem;
        }

        return null;
    }

    private static void Remove(List<MethodInfo> installed)
    {
        installed.ForEach(Detours.Remove);
        installed.Clear();
    }

    private static void Listen(bool listens)
    {
        if (listens && !_isListening) AppDomain.CurrentDomain.AssemblyLoad += OnLoad;
        if (!listens && _isListening) AppDomain.CurrentDomain.AssemblyLoad -= OnLoad;
        _isListening = listens;
    }

    // The loading thread waits, so that the first request meets the rules. It does not do the work, which takes locks that it knows nothing of.
    private static void OnLoad(object? sender, AssemblyLoadEventArgs loaded)
    {
        var wasOurs = OwnWork.IsRunning;
        OwnWork.IsRunning = true;
        AgentLog.Contain("Applying network rules", () =>
        {
            if (AssemblyRanks.NameOf(loaded.LoadedAssembly) != "System.Net.Http") return;
            var thread = AgentThread.Start("Inspector rules", static () =>
            {
                lock (Wishes) Refresh();
            });
            if (!wasOurs) thread.Join(TimeSpan.FromSeconds(Limits.ArmSeconds));
        });
        OwnWork.IsRunning = wasOurs;
    }
}
