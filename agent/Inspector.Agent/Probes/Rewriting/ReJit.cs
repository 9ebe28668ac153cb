using System.Reflection;
using System.Reflection.Metadata;
using Inspector.Agent.Runtime;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>A method as the runtime's profiler API names it.</summary>
internal readonly record struct MethodId(nint Module, int Token)
{
    public static MethodId Of(Module module, int token) => new(Value.Of(module)["m_pData"].Bits<nint>(), token);
}

/// <summary>The agent's side of the profiler library's ReJIT. The runtime compiles a changed method, and all that had inlined it, at their next call.</summary>
internal static unsafe class ReJit
{
    private const int AlreadyActive = unchecked((int)0x8013136A), ModuleIsEditable = unchecked((int)0x8013138A);

    // In the library's order.
    private enum Verb
    {
        IsAttached,
        OriginalBody,
        SignatureToken,
        TypeToken,
        SetBody,
        ErrorOf,
        TakeInliners,
        Request,
        Revert,
    }

    /// <summary>Takes the process's main profiler slot, for good. Null once it has it, or else why not, to follow "because".</summary>
    public static string? Ensure()
    {
        if (ProfilerLibrary.Ensure() is { } problem) return problem;
        if (Environment.GetEnvironmentVariable("DOTNET_ProfAPI_RejitOnAttach") == "0") return "DOTNET_ProfAPI_RejitOnAttach is 0, so the runtime does not know what it has inlined";
        if (Call(Verb.IsAttached) == 0) return null;

        var refusal = OwnDiagnosticsPort.AttachProfiler(ProfilerLibrary.Path!, AgentContract.MainProfilerId);
        return Call(Verb.IsAttached) == 0 ? null
            : refusal?.Contains(AlreadyActive.ToString("X8", null), StringComparison.Ordinal) == true ? "another profiler, such as a monitoring agent, has the process's one slot for rewriting code"
            : refusal ?? "the runtime did not start the profiler library";
    }

    public static MethodBodyBlock? OriginalBody(MethodId method)
    {
        byte* bytes;
        int length;
        return Call(Verb.OriginalBody, method.Module, method.Token, (nint)(&bytes), (nint)(&length)) < 0 ? null : MethodBodyBlock.Create(new BlobReader(bytes, length));
    }

    /// <summary>0 if the module takes none.</summary>
    public static int TokenOf(nint module, byte[] signature, bool isType)
    {
        int token;
        fixed (byte* bytes = signature) return Call(isType ? Verb.TypeToken : Verb.SignatureToken, module, (nint)bytes, signature.Length, (nint)(&token)) < 0 ? 0 : token;
    }

    /// <summary>Takes effect with the next <see cref="Request"/>.</summary>
    public static void SetBody(MethodId method, RewrittenBody body)
    {
        fixed (byte* bytes = body.Bytes) _ = Call(Verb.SetBody, method.Module, method.Token, (nint)bytes, body.Length, body.MapEntries);
    }

    /// <summary>From the next <see cref="Request"/> on it has its own IL, and counts among the inliners.</summary>
    public static void ClearBody(MethodId method) => _ = Call(Verb.SetBody, method.Module, method.Token, 0, 0, 0);

    /// <summary>Null unless the runtime has refused the method. It goes on from the method's name.</summary>
    public static string? ProblemOf(MethodId method) => Explain(Call(Verb.ErrorOf, method.Module, method.Token));

    /// <summary>Stops the app for a moment. Null unless the runtime has refused them all.</summary>
    public static string? Request(IReadOnlyList<MethodId> methods) => Explain(ForAll(Verb.Request, methods));

    public static void Revert(IReadOnlyList<MethodId> methods) => _ = ForAll(Verb.Revert, methods);

    /// <summary>Gives those that had inlined a probed method their first code back. Only for when no method is probed, since that code skips any probe.</summary>
    public static void RevertInliners()
    {
        const int Room = 256;
        var modules = stackalloc nint[Room];
        var tokens = stackalloc int[Room];
        while (Call(Verb.TakeInliners, (nint)modules, (nint)tokens, Room) is > 0 and var count) _ = Call(Verb.Revert, count, (nint)modules, (nint)tokens);
    }

    private static string? Explain(int result) => result switch
    {
        >= 0 => null,
        ModuleIsEditable => "is in an assembly that hot reload or a debugger may edit; start the app without those",
        _ => $"was refused by the runtime (0x{result:X8})",
    };

    private static int ForAll(Verb verb, IReadOnlyList<MethodId> methods)
    {
        if (methods.Count == 0) return 0;
        fixed (nint* modules = methods.Select(method => method.Module).ToArray())
        fixed (int* tokens = methods.Select(method => method.Token).ToArray())
            return Call(verb, methods.Count, (nint)modules, (nint)tokens);
    }

    private static int Call(Verb verb, params ReadOnlySpan<nint> arguments)
    {
        var export = (delegate* unmanaged<nint*, int>)ProfilerLibrary.Export("inspector_rejit");
        if (export is null) return -1;
        fixed (nint* words = (nint[])[(nint)verb, .. arguments])
        {
            lock (ProfilerLibrary.OneAtATime) return export(words);
        }
    }
}
