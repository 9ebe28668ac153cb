using System.Reflection;
using System.Reflection.Emit;

namespace Inspector.Benchmarks;

/// <summary>A program that prints a line and ends, from its start to its exit.</summary>
internal static class HookStart
{
    public static async Task RunAsync()
    {
        var theirs = await TheirsAsync();
        var empty = WriteEmptyHook();
        await Race.RunAsync(5, 201, ("bare", () => Hello("")), ("a hook that does nothing", () => Hello(empty)), ("Inspector's hook", () => Hello(Ours.Value)), ("CSharpRepl's hook", () => Hello(theirs)));
    }

    public static async Task<string> TheirsAsync()
    {
        await PeerTool.Repl.PathAsync();
        return Directory.GetFiles(Path.Combine(Checkout.Root, "artifacts", "peers"), "CSharpRepl.InjectedHook.dll", SearchOption.AllDirectories).Single(file => file.Contains("/connector/"));
    }

    private static Lazy<string> Ours { get; } = new(AgentFiles.HookPath);

    // What the runtime charges for any hook.
    private static string WriteEmptyHook()
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("Empty"), typeof(object).Assembly);
        var type = assembly.DefineDynamicModule("Empty").DefineType("StartupHook");
        type.DefineMethod("Initialize", MethodAttributes.Public | MethodAttributes.Static).GetILGenerator().Emit(OpCodes.Ret);
        type.CreateType();
        var path = Path.Combine(Scratch.Root, "Empty.dll");
        assembly.Save(path);
        return path;
    }

    private static Task<double> Hello(string hook) => Race.TimeAsync(async () =>
        (await Child.RunAsync(Child.Describe(Checkout.DotNet, [Apps.Dll("Tiny"), "0"], $"{Launcher.HooksVariable}={hook}"))).Succeeded());
}
