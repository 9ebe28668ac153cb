namespace Inspector.Crawl.Programs;

/// <summary>A program in tests/crawled. It prints "ready", and then does a round for each line of its input.</summary>
internal sealed class LineProgram(Child process) : IRunning
{
    public Child Process => process;

    public static async Task<IRunning> StartAsync(params string[] arguments) => new LineProgram(await Apps.StartAsync(Child.Describe(Checkout.DotNet, arguments)));

    public Task<string> WorkAsync() => process.AskAsync("go");

    public async Task<string> EndAsync() => (await process.EndAsync()).Succeeded().ToString();

    public void Dispose() => process.Dispose();
}
