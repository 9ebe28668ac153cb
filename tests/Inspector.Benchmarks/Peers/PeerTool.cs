namespace Inspector.Benchmarks;

/// <summary>A .NET tool that we measure against, installed under artifacts when it is first needed.</summary>
internal sealed record PeerTool(string Name, string Version)
{
    public static PeerTool Dump { get; } = new("dotnet-dump", "10.0.750501");

    public static PeerTool GcDump { get; } = new("dotnet-gcdump", "10.0.750501");

    public static PeerTool Stack { get; } = new("dotnet-stack", "10.0.750501");

    public static PeerTool Repl { get; } = new("csharprepl", "0.9.2");

    public async Task<string> PathAsync()
    {
        var folder = Path.Combine(Checkout.Root, "artifacts", "peers");
        var program = Path.Combine(folder, Name);
        if (!File.Exists(program)) await Sdk.RunAsync(Checkout.Root, "tool", "install", Name, "--version", Version, "--tool-path", folder);
        return program;
    }
}
