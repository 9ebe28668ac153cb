namespace Inspector.Viewer;

/// <summary>What outlasts a page: the processes that the viewer shows. Each page has connections of its own, so its handles go with it.</summary>
internal sealed class Workspace(bool readOnly, Machine machine)
{
    private readonly List<int> _pids = [];
    private readonly List<PageSession> _pages = [];
    private readonly HashSet<Supervisor> _awaited = [];
    private readonly Lock _lock = new();

    public bool ReadOnly => readOnly;

    public Machine Machine => machine;

    public Analysis.Symbols.SymbolStore Symbols { get; } = new();

    public ExtensionFolders ExtensionFolders { get; } = new();

    public ExtensionFiles ExtensionFiles { get; } = new();

    public Analysis.Dumps.DumpFile? Dump { get; set; }

    public int[] Pids
    {
        get
        {
            lock (_lock) return [.. _pids];
        }
    }

    private PageSession[] Pages
    {
        get
        {
            lock (_lock) return [.. _pages];
        }
    }

    public void Remember(int pid)
    {
        lock (_lock)
        {
            if (!_pids.Contains(pid)) _pids.Add(pid);
        }
    }

    public void Forget(int pid)
    {
        lock (_lock) _pids.Remove(pid);
    }

    public void Adopt(int pid)
    {
        Remember(pid);
        foreach (var page in Pages) _ = Task.Run(() => page.Targets.Rejoin(pid));
    }

    /// <summary>Attaches to the next run of a process that has exited, as the user attached to this one.</summary>
    public async Task FollowAsync(Supervisor supervisor, int ended)
    {
        lock (_lock)
        {
            if (!_awaited.Add(supervisor)) return;
        }

        while (await supervisor.WaitForRestartAsync(ended) is { } next)
        {
            try
            {
                using var target = await AttachedTarget.AttachAsync(next, new AttachOptions { Resume = false });
                Adopt(next);
                break;
            }
            catch (InspectorException)
            {
                // That run was over already. Another comes with the next change.
                ended = next;
            }
        }

        lock (_lock) _awaited.Remove(supervisor);
    }

    /// <summary>Ends when the page has gone.</summary>
    public async Task ServeAsync(ITransport transport)
    {
        var page = new PageSession(this, transport);
        bool admitted;
        lock (_lock)
        {
            admitted = _pages.Count < Limits.Connections;
            _pages.Add(page);
        }

        await Task.Factory.StartNew(admitted ? page.Run : page.RefuseAsOneTooMany, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        lock (_lock) _pages.Remove(page);
    }

    public Task CloseAsync() => Task.WhenAll(Pages.Select(page => page.CloseAsync()));
}
