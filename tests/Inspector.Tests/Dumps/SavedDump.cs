using System.Runtime.CompilerServices;
using Inspector.Analysis.Dumps;

namespace Inspector.Tests.Dumps;

/// <summary>One dump of the app Dumped, for tests that only read it. The agent was in the app, and held an object.</summary>
public sealed class SavedDump : IAsyncLifetime
{
    public string Path { get; } = System.IO.Path.Combine(Scratch.NewFolder(), "dumped.dmp");

    public int Pid { get; private set; }

    /// <summary>What the agent counted just before.</summary>
    public Census Live { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        using var app = await Apps.StartAsync("Dumped");
        using var target = await app.AttachAsync();
        var heap = new HeapFront(target.Connection, await target.Target.GetHeapAsync());
        await heap.FindAsync("Parcel", await target.Target.CreatePoolAsync(), take: 100);
        (Pid, Live) = (app.Pid, await heap.CensusAsync());
        await DumpWriter.WriteAsync(app.Pid, Path);
    }

    public Task DisposeAsync()
    {
        File.Delete(Path);
        return Task.CompletedTask;
    }
}

internal static class DumpReader
{
    [ModuleInitializer]
    internal static void UseTheBuiltTool() => DumpProcess.Tool = Tool.Program + ".dll";
}

[CollectionDefinition(nameof(SavedDump))]
public sealed class SavedDumpReaders : ICollectionFixture<SavedDump>;
