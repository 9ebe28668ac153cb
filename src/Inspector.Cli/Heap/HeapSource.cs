using Inspector.Analysis.Dumps;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>A target's heap. Where a live process cannot walk its own, each request goes to a new temporary dump.</summary>
internal sealed class HeapSource(AttachedTarget target, Audience audience) : IDisposable
{
    private AttachedTarget? _snapshot;
    private HeapFront? _heap;

    /// <summary>What has answered the last request, and holds its values.</summary>
    public AttachedTarget Target => _snapshot ?? target;

    public async Task<T> AskAsync<T>(Func<HeapFront, Task<T>> request, CancellationToken cancellation)
    {
        var obstacle = $"The agent in {target.Info.Name} ({target.Info.Pid}) is from an older Inspector, which cannot read the heap.";
        try
        {
            if (_snapshot is null && target.Info.Capabilities.Contains(Capability.Heap)) return await request(_heap ??= await OpenAsync(target, cancellation));
        }
        catch (InspectorException error) when (error.Code == ErrorCode.Unsupported && target.Info.Dump is null)
        {
            obstacle = error.Message;
        }
        finally
        {
            audience.EndProgress();
        }

        DumpTarget.RequireLocal(target, obstacle);
        if (_snapshot is null && DumpCost.Of(target.Info.Pid).Text is var cost && !audience.AllowsDump($"{obstacle} A dump is read instead, which {cost}."))
            throw new InspectorException(ErrorCode.Unsupported, $"{obstacle} A temporary dump {cost}.");
        _snapshot?.Dispose();
        _snapshot = await DumpTarget.SnapshotAsync(target.Info.Pid, cancellation);
        var answer = await request(await OpenAsync(_snapshot, cancellation));
        audience.EndProgress();
        return answer;
    }

    public void Dispose() => _snapshot?.Dispose();

    private async Task<HeapFront> OpenAsync(AttachedTarget owner, CancellationToken cancellation)
    {
        var heap = new HeapFront(owner.Connection, await owner.Target.GetHeapAsync(cancellation));
        heap.OnProgress(audience.Show);
        return heap;
    }
}
