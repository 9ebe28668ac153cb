using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>What the agent calls to replace IL, one call at a time.</summary>
internal static unsafe class ReJitExports
{
    /// <summary>In the agent's order.</summary>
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

    /// <summary>The first word is the verb, and the rest are the arguments of the method of that name. Returns that method's result.</summary>
    [UnmanagedCallersOnly(EntryPoint = "inspector_rejit")]
    public static int Call(nint* words)
    {
        if (!ReJit.IsAttached) return HResult.NotAttached;
        switch ((Verb)words[0])
        {
            case Verb.IsAttached:
                return HResult.Ok;
            case Verb.SetBody:
                ReJit.SetBody(words[1], (int)words[2], (byte*)words[3], (int)words[4], (int)words[5]);
                return HResult.Ok;
            case Verb.ErrorOf:
                return ReJit.ErrorOf(words[1], (int)words[2]);
            case Verb.TakeInliners:
                return ReJit.TakeInliners((nint*)words[1], (int*)words[2], (int)words[3]);
            default:
                return ProfilerThread.Run(&AskRuntime, words);
        }
    }

    [UnmanagedCallersOnly]
    private static nint AskRuntime(void* given)
    {
        var words = (nint*)given;
        return (Verb)words[0] switch
        {
            Verb.OriginalBody => ReJit.OriginalBody(words[1], (int)words[2], (byte**)words[3], (int*)words[4]),
            Verb.SignatureToken or Verb.TypeToken => ReJit.Token(words[1], (Verb)words[0] == Verb.TypeToken, (byte*)words[2], (int)words[3], (int*)words[4]),
            Verb.Request => ReJit.Request((int)words[1], (nint*)words[2], (int*)words[3]),
            Verb.Revert => ReJit.Revert((int)words[1], (nint*)words[2], (int*)words[3]),
            _ => HResult.Failed,
        };
    }
}
