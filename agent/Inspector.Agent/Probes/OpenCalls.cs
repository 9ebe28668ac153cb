using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Tags;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>A probe's calls whose tasks are pending. A continuation cannot be taken back, so each holds only a box, which is emptied when the probe goes.</summary>
internal sealed class OpenCalls
{
    private readonly HashSet<StrongBox<(OpenCalls Owner, WatchedCall Call)?>> _open = [];
    private bool _isClosed;

    public int Count => _open.Count;

    public bool TryFollow(Task task, WatchedCall call)
    {
        var box = new StrongBox<(OpenCalls Owner, WatchedCall Call)?>((this, call));
        lock (_open)
        {
            if (_isClosed || _open.Count >= Limits.OpenCalls) return false;
            _open.Add(box);
        }

        TaskEnd.Then(task, box, static (box, task) =>
        {
            var ended = Stopwatch.GetTimestamp();
            if (box.Value is not var (owner, call) || !owner.Take(box)) return;
            call.Complete(ended, Value.Of(task));
        });
        return true;
    }

    public void Close()
    {
        lock (_open)
        {
            _isClosed = true;
            foreach (var box in _open) box.Value = null;
            _open.Clear();
        }
    }

    private bool Take(StrongBox<(OpenCalls Owner, WatchedCall Call)?> box)
    {
        lock (_open) return _open.Remove(box);
    }
}
