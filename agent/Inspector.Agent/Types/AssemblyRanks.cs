using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Types;

/// <summary>Whose code an assembly is, in the order that roots are listed.</summary>
internal enum AssemblyRank
{
    Entry,
    Own,
    Library,
    Framework,
}

internal static class AssemblyRanks
{
    private static readonly string[] FrameworkFamilies =
    [
        "System", "mscorlib", "netstandard", "FSharp.Core", "Microsoft.AspNetCore", "Microsoft.CSharp", "Microsoft.Extensions",
        "Microsoft.JSInterop", "Microsoft.Net.Http", "Microsoft.VisualBasic", "Microsoft.Win32", "Inspector.Api",
    ];

    private static readonly ConditionalWeakTable<Assembly, StrongBox<AssemblyRank>> Cache = [];

    /// <summary>Known before Main too, when there may be no entry assembly yet.</summary>
    public static string AppName =>
        Assembly.GetEntryAssembly() is { } entry ? NameOf(entry) : Path.GetFileNameWithoutExtension(Environment.GetCommandLineArgs()[0]);

    /// <summary>Cheaper than GetName, which makes a culture and reads the file's path.</summary>
    public static string NameOf(Assembly assembly) => (assembly.FullName ?? "").Split(',')[0];

    public static bool IsFramework(Type type) => Of(type.Assembly) == AssemblyRank.Framework;

    public static bool IsFramework(string assembly) => Array.Exists(FrameworkFamilies, family => IsIn(family, assembly));

    public static AssemblyRank Of(Assembly assembly) => Cache.GetValue(assembly, static assembly => new(Judge(assembly))).Value;

    public static CodeOwner OwnerOf(Assembly assembly) => Of(assembly) switch { AssemblyRank.Framework => CodeOwner.Framework, AssemblyRank.Library => CodeOwner.Package, _ => CodeOwner.App };

    // Nothing marks an assembly as the app's own. One that shares the app's first name nearly always is, as is an unsigned one that no package has brought.
    private static AssemblyRank Judge(Assembly assembly)
    {
        var (name, app) = (NameOf(assembly), AppName);

        // F# Interactive only hosts the user's code, which it emits as unsigned assemblies.
        if (name == app) return name == "fsi" ? AssemblyRank.Library : AssemblyRank.Entry;
        if (IsFramework(name)) return AssemblyRank.Framework;

        var unsigned = assembly.FullName?.Contains("PublicKeyToken=null", StringComparison.Ordinal) == true;
        return IsIn(app.Split('.')[0], name) || (unsigned && !PackagedAssemblies.Contain(name)) ? AssemblyRank.Own : AssemblyRank.Library;
    }

    private static bool IsIn(string family, string name) =>
        name.StartsWith(family, StringComparison.Ordinal) && (name.Length == family.Length || name[family.Length] == '.');
}
