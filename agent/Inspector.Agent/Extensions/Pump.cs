using Inspector.Agent.Hosting;

namespace Inspector.Agent.Extensions;

/// <summary>Runs a job on a thread of ours soon after it is woken, and rests between runs so that work gathers. Idle, it has no timer.</summary>
internal sealed class Pump(Action job)
{
    private readonly object _gate = new();
    private bool _isStarted, _isWoken, _isStopped;

    /// <summary>Apart from <see cref="Wake"/>, so that none of the app's threads pays for making one.</summary>
    public void Start()
    {
        lock (_gate)
        {
            if (!_isStarted) AgentThread.Start("Inspector extensions", Run);
            _isStarted = true;
        }
    }

    public void Wake()
    {
        lock (_gate)
        {
            _isWoken = true;
            Monitor.Pulse(_gate);
        }
    }

    public void Stop()
    {
        lock (_gate) _isStopped = true;
        Wake();
    }

    private void Run()
    {
        while (true)
        {
            lock (_gate)
            {
                while (!_isWoken && !_isStopped) Monitor.Wait(_gate);
                if (_isStopped) return;
                _isWoken = false;
            }

            AgentLog.Contain("Sending for extensions", job);
            Thread.Sleep(Limits.ChannelBatchMilliseconds);
        }
    }
}
