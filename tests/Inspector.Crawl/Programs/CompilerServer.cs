using System.Security.Cryptography;

namespace Inspector.Crawl.Programs;

/// <summary>The SDK's C# compiler server, on a pipe of its own. A round is a deterministic build of the guard's sources.</summary>
internal sealed class CompilerServer : IRunning
{
    // Both runs build the same copy in the same place, since paths end up in the output.
    private static readonly Lazy<string> Project = new(LayOut);

    private readonly string _pipe = "inspector-crawl-" + Guid.NewGuid().ToString("N");
    private readonly string _log = Path.Combine(Scratch.NewFolder(), "server.log");
    private int _rounds;

    private CompilerServer() => Process = new Child(Child.Describe(Checkout.DotNet, [Compiler("VBCSCompiler"), "-pipename:" + _pipe], "RoslynCommandLineLogFile=" + _log));

    public Child Process { get; }

    public static async Task<IRunning> StartAsync()
    {
        var server = new CompilerServer();
        try
        {
            // A client that finds no server starts one of its own.
            await Wait.Until(() => server.Logged("waiting for connections") > 0);
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public async Task<string> WorkAsync()
    {
        var output = Path.Combine(Project.Value, "Built.dll");
        File.Delete(output);
        var start = Child.Describe(Checkout.DotNet, [Compiler("csc"), "-shared:" + _pipe, "-noconfig", "@build.rsp"]);
        start.WorkingDirectory = Project.Value;
        var built = (await Child.RunAsync(start, 5 * Wait.Patience)).Succeeded();

        // A client whose server fails does the build itself, and says nothing.
        if (Logged("Return code: 0") != ++_rounds) throw new InvalidOperationException($"The server has not done build {_rounds}.");
        return $"{built} {Convert.ToHexString(SHA256.HashData(await File.ReadAllBytesAsync(output)))}";
    }

    public async Task<string> EndAsync()
    {
        (await Child.RunAsync(Child.Describe(Checkout.DotNet, [Compiler("VBCSCompiler"), "-shutdown", "-pipename:" + _pipe]))).Succeeded();
        return (await Process.EndAsync()).Succeeded().ToString();
    }

    public void Dispose() => Process.Dispose();

    private static string Compiler(string name) => SdkFiles.Find($"Roslyn/bincore/{name}.dll");

    private static string LayOut()
    {
        var folder = Scratch.NewFolder();
        Scratch.CopyFolder(Path.Combine(Checkout.Root, "agent", "Inspector.Guard"), folder);
        string[] usings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Reflection", "System.Threading", "System.Threading.Tasks"];
        File.WriteAllLines(Path.Combine(folder, "Usings.cs"), usings.Select(name => $"global using {name};"));
        File.WriteAllLines(Path.Combine(folder, "build.rsp"),
        [
            "-nologo -deterministic -target:library -unsafe -nullable -optimize -debug:embedded -out:Built.dll",
            .. SdkFiles.References.Select(file => $"-reference:\"{file}\""),
            .. Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Select(file => $"\"{file}\""),
        ]);
        return folder;
    }

    private int Logged(string text)
    {
        if (!File.Exists(_log)) return 0;
        using var log = new StreamReader(new FileStream(_log, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return log.ReadToEnd().AsSpan().Count(text);
    }
}
