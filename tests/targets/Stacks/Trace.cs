using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Stacks;

/// <summary>Notes its caller's stack, with the name that the tool should give the caller, and the line that the compiler gives it.</summary>
public static class Trace
{
    private static readonly List<object> Marks = [];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Here(string name, bool hidden = false, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        var frames = new StackTrace(1).GetFrames().Where(frame => frame.GetMethod()?.DeclaringType is not null)
            .Select(frame => new { Module = frame.GetMethod()!.Module.ModuleVersionId.ToString("N"), Token = frame.GetMethod()!.MetadataToken, Offset = frame.GetILOffset() });
        Marks.Add(new { Name = name, Hidden = hidden, File = file, Line = line, Frames = frames.ToList() });
        return 0;
    }

    public static string Json() => JsonSerializer.Serialize(Marks);
}
