using System.Reflection;
using System.Reflection.Metadata.Ecma335;
using Inspector.Agent.Hosting;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>Every method that has been asked for, and the one place where their code is changed. Call it under <see cref="Gate"/>, on a thread of ours.</summary>
internal static class Patches
{
    private static readonly Dictionary<MethodId, PatchedMethod> Known = [];
    private static readonly Dictionary<(nint Module, string Signature), int> Tokens = [];
    private static readonly HashSet<PatchedMethod> Changed = [];
    private static PatchedMethod[] _byId = new PatchedMethod[16];
    private static int _rewritten;

    public static object Gate { get; } = new();

    /// <summary>For the app's threads, without the lock. An id is never used again, since a frame may run old code for any length of time.</summary>
    public static PatchedMethod ById(int id) => _byId[id];

    /// <summary>Null for a method that the module's file does not have, such as one that hot reload has added.</summary>
    public static PatchedMethod? Of(Module module, int token)
    {
        var method = MethodId.Of(module, token);
        if (Known.TryGetValue(method, out var known)) return known;
        if (AssemblyMetadata.Of(module.Assembly) is not { } metadata || token >> 24 != (int)TableIndex.MethodDef) return null;
        if ((token & 0xffffff) is var row && (row == 0 || row > metadata.Reader.GetTableRowCount(TableIndex.MethodDef))) return null;

        var added = new PatchedMethod(Known.Count, module, method, new MethodShape(metadata, MetadataTokens.MethodDefinitionHandle(row)));

        // That one can never be probed, and keeping it would keep its assembly.
        if (module.Assembly.IsCollectible) return added;
        if (added.Id == _byId.Length) Volatile.Write(ref _byId, [.. _byId, .. new PatchedMethod[_byId.Length]]);
        return _byId[added.Id] = Known[method] = added;
    }

    /// <summary>Its hooks have changed, which the next <see cref="Apply"/> puts into its code.</summary>
    public static void Touch(PatchedMethod method) => Changed.Add(method);

    /// <summary>A method that cannot be rewritten keeps its own code, and has the reason as its problem.</summary>
    public static void Apply()
    {
        List<PatchedMethod> rewritten = [], reverted = [];
        foreach (var method in Changed)
        {
            var plan = method.Wanted;
            if (plan == method.Installed) continue;
            method.Problem = plan == Plan.None ? null : "could not be rewritten; the agent's log has the details";
            if (plan != Plan.None) AgentLog.Contain("Rewriting a method", () => method.Problem = Prepare(method, plan));
            if (method.Problem is not null) plan = Plan.None;
            if (plan != Plan.None) rewritten.Add(method);
            else if (method.Installed != Plan.None) reverted.Add(method);
            _rewritten += (plan == Plan.None ? 0 : 1) - (method.Installed == Plan.None ? 0 : 1);
            method.Installed = plan;
        }

        Changed.Clear();
        if (reverted.Count > 0) Release(reverted.ConvertAll(method => method.Method));
        var refusal = ReJit.Request(rewritten.ConvertAll(method => method.Method));
        foreach (var method in rewritten) method.Problem = refusal ?? ReJit.ProblemOf(method.Method);
    }

    // A method's first code may have inlined one that is still probed, so while any is, it is compiled anew from its own IL.
    private static void Release(List<MethodId> methods)
    {
        foreach (var method in methods) ReJit.ClearBody(method);
        if (_rewritten > 0 && ReJit.Request(methods) is null) return;
        ReJit.Revert(methods);
        if (_rewritten == 0) ReJit.RevertInliners();
    }

    private static string? Prepare(PatchedMethod method, Plan plan)
    {
        if (ReJit.OriginalBody(method.Method) is not { } original) return "has IL that the runtime does not hand out";
        var body = Rewriter.Rewrite(method.Shape, method.Id, original, plan, (signature, isType) => TokenOf(method.Method.Module, signature, isType));
        if (body.Failed) return body.Failure.Message;
        ReJit.SetBody(method.Method, body.Value);
        return null;
    }

    private static int TokenOf(nint module, byte[] signature, bool isType)
    {
        var key = (module, Convert.ToBase64String(signature));
        return Tokens.TryGetValue(key, out var known) ? known : Tokens[key] = ReJit.TokenOf(module, signature, isType);
    }
}
