using System.Collections.Concurrent;
using Inspector.Cli.Output;

namespace Inspector.Cli.Probes;

/// <summary>Takes the threads that a pause point holds, one after another, and runs each line of input on the one whose turn it is.</summary>
internal sealed class HoldPrompt
{
    private readonly AttachedTarget _target;
    private readonly ProbesFront _probes;
    private readonly Func<string, Task> _evaluate;
    private readonly HashSet<long> _printed = [];
    private readonly ConcurrentDictionary<long, TaskCompletionSource> _entered = new();
    private readonly TextReader _input = Console.IsInputRedirected ? Console.In : new StreamReader(Console.OpenStandardInput());
    private Task<string?>? _line;

    public HoldPrompt(AttachedTarget target, ProbesFront probes, Func<string, Task> evaluate)
    {
        (_target, _probes, _evaluate) = (target, probes, evaluate);
        probes.OnHolds(holds =>
        {
            foreach (var (_, ended) in _entered.Where(entered => holds.All(hold => hold.Id != entered.Key))) ended.TrySetResult();
        });
    }

    public void Expect(Resource printed) => _printed.Add(printed.Hit?.Hold ?? 0);

    /// <summary>A thread whose hit was not printed goes on at once.</summary>
    public async Task ServeAsync(ResourceBatch batch, CancellationToken ending)
    {
        foreach (var hit in batch.Resources.Where(resource => resource.Hit?.Hold > 0).OrderBy(resource => _printed.Contains(resource.Hit!.Hold)))
        {
            try
            {
                if (_printed.Remove(hit.Hit!.Hold) && !ending.IsCancellationRequested) await ConverseAsync(hit.Hit.Hold, hit.Thread, ending);
                await _probes.ResumeAsync(hit.Hit.Hold, ending);
            }
            catch (InspectorException error) when (error.Code == ErrorCode.NotFound)
            {
                Terminal.Tell($"Thread {hit.Thread} has gone on by itself, after {Limits.HoldSeconds} s.");
            }
            catch (Exception error) when (error is OperationCanceledException or InspectorException { Code: ErrorCode.Unreachable })
            {
                // The end of the connection frees them all.
                return;
            }
        }
    }

    private async Task ConverseAsync(long hold, int thread, CancellationToken ending)
    {
        var pool = new PoolFront(_target.Connection, await _target.Target.CreatePoolAsync(cancellation: ending));
        await _probes.EnterAsync(hold, pool.Id, ending);
        var ended = _entered[hold] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        await pool.ReleaseAsync(ending);
        Terminal.Tell($"Thread {thread} is held. Enter C# that uses its locals and $this, or an empty line to resume it.");
        try
        {
            for (var code = ""; ; _line = null)
            {
                _line ??= Task.Factory.StartNew(_input.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                if (await Task.WhenAny(ended.Task, _target.Connection.Closed, _line).WaitAsync(ending) != _line) return;
                if (string.IsNullOrWhiteSpace(await _line)) break;
                if (!ScriptText.IsComplete(code += await _line + "\n")) continue;
                await _evaluate(code);
                code = "";
            }

            _line = null;
        }
        finally
        {
            _entered.TryRemove(hold, out _);
        }
    }
}
