namespace Inspector.Protocol;

/// <summary>
/// Runs a connection's requests on threads of our own, since a starved thread pool is one of the things people attach to see.
/// Threads start on demand, wait without timers, and end with the connection.
/// </summary>
internal sealed class WorkerThreads(Action<ActorCall> serve)
{
    private readonly Queue<ActorCall> _queue = new();
    private int _threads;
    private int _idle;
    private bool _stopped;

    public void Post(ActorCall call)
    {
        lock (_queue)
        {
            _queue.Enqueue(call);
            if (_queue.Count <= _idle)
            {
                Monitor.Pulse(_queue);
            }
            else if (_threads < Limits.RunningRequests)
            {
                new Thread(Work) { IsBackground = true, Name = "Inspector worker" }.UnsafeStart();
                _threads++;
            }
        }
    }

    public void Stop()
    {
        lock (_queue)
        {
            _stopped = true;
            _queue.Clear();
            Monitor.PulseAll(_queue);
        }
    }

    private void Work()
    {
        OwnWork.IsRunning = true;
        while (Next() is { } call) serve(call);
    }

    private ActorCall? Next()
    {
        lock (_queue)
        {
            _idle++;
            while (_queue.Count == 0 && !_stopped) Monitor.Wait(_queue);
            _idle--;
            return _stopped ? null : _queue.Dequeue();
        }
    }
}
