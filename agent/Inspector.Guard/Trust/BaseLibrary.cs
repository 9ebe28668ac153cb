using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;

namespace Inspector.Guard.Trust;

/// <summary>The System.* assemblies that come with .NET. Only their methods can be trusted, and only they are ever loaded for a copy, or with F#'s collections initialised.</summary>
internal static class BaseLibrary
{
    private static readonly string[] Keys = ["7cec85d7bea7798e", "b03f5f7f11d50a3a", "cc7b13ffcd2ddd51", "b77a5c561934e089"];

    // Their static constructors fill tables and make singletons. Those elsewhere may open files, start threads or announce event sources.
    private static readonly string[] Computing =
    [
        "System.Buffers", "System.Collections", "System.Globalization", "System.Linq", "System.Numerics", "System.Reflection",
        "System.Runtime.CompilerServices", "System.Runtime.Intrinsics", "System.Text", "System.Threading.Tasks", "System.Xml",
    ];

    private static readonly string[] AlsoComputing = ["System.Net.IPAddress", "System.Net.HttpVersion", "System.Net.Http.HttpMethod", "System.Threading.CancellationTokenSource", "System.Threading.Timeout", "System.IO.Path"];

    private static readonly ConditionalWeakTable<Assembly, object?> Known = [];

    public static bool Has(Assembly assembly) => assembly == Internals.CoreLibrary || Known.GetValue(assembly, static assembly =>
        !assembly.IsDynamic && assembly.FullName is { } name && name.StartsWith("System.", StringComparison.Ordinal) && Array.Exists(Keys, key => name.EndsWith(key, StringComparison.Ordinal)) ? name : null) is not null;

    /// <summary>The Microsoft.Extensions libraries are built with the base library's class for messages.</summary>
    public static bool IsMessages(Type type) => type is { Name: "SR", Namespace: "System" } && type.Assembly.FullName?.EndsWith("adb9793829ddae60", StringComparison.Ordinal) == true;

    /// <summary>Whether the runtime's own folder has it. A single-file app has no such folder, and there the name has to do.</summary>
    public static bool CanLoad(string name) =>
        (name is "System" or "mscorlib" or "netstandard" || name.StartsWith("System.", StringComparison.Ordinal))
        && (Path.GetDirectoryName(Internals.CoreLibrary.Location) is not { Length: > 0 } folder || File.Exists(Path.Combine(folder, name + ".dll")));

    /// <summary>Runs the static constructor if it is one that only computes, and says whether it has.</summary>
    public static bool Initialize(Type type)
    {
        if (!IsFSharpCollection(type) && !OnlyComputes(type)) return false;
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        return true;
    }

    // Each instantiation makes its own empty collection, so a getter would otherwise work only for the element types that the app has used.
    private static bool IsFSharpCollection(Type type) =>
        type is { Namespace: "Microsoft.FSharp.Collections", Name: "FSharpList`1" or "FSharpMap`2" or "FSharpSet`1" }
        && type.Assembly.FullName is { } name && name.StartsWith("FSharp.Core,", StringComparison.Ordinal) && name.EndsWith(Keys[1], StringComparison.Ordinal);

    private static bool OnlyComputes(Type type)
    {
        if (!Has(type.Assembly) || type.IsSubclassOf(typeof(EventSource)) || type == typeof(GC) || type == typeof(AppContext) || type.Name.Contains("Console", StringComparison.Ordinal)) return false;
        var space = type.Namespace ?? "";
        if (space != "System" && !Array.Exists(Computing, known => space.StartsWith(known, StringComparison.Ordinal)) && Array.IndexOf(AlsoComputing, type.FullName) < 0) return false;
        return !(type.Name.Contains("ArrayPool", StringComparison.Ordinal) && type.IsSealed);
    }

    /// <summary>The GC frees the handle of such an object itself, whatever became of its finalizer. One that is half made, or cloned, ends the process.</summary>
    public static bool IsWeakReference(Type type) => type == typeof(WeakReference) || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(WeakReference<>));

    public static bool IsVector(Type type) => type.Namespace is { } space && (space.StartsWith("System.Runtime.Intrinsics", StringComparison.Ordinal) || type == typeof(System.Numerics.Vector));

    /// <summary>A MethodTable or the like, which lives as long as the type that it describes.</summary>
    public static bool IsRuntimeStructure(Type? type) => type is { IsValueType: true, IsPublic: false, Namespace: "System.Runtime.CompilerServices" } && type.Assembly == Internals.CoreLibrary;
}
