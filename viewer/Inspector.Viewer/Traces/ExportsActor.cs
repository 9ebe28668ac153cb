namespace Inspector.Viewer;

/// <summary>The page sends the spans that it lists, so those of an opened file and of an ended process go too.</summary>
internal sealed class ExportsActor : ExportsSpec
{
    private readonly Dictionary<(string Name, int Pid), ISpanExport> _exports = [];
    private Collector? _collector;

    public override Outcome<string> Start(ActorCall call, string? url = null, string? protocol = null)
    {
        var collector = Collector.Find(url, protocol);
        if (collector.Failed) return collector.Failure;
        Reset(collector.Value);
        return collector.Value.ToString();
    }

    public override Outcome<ExportStatus> Send(ActorCall call, string name, int pid, IReadOnlyList<Resource> spans)
    {
        ISpanExport? export;
        lock (_exports)
        {
            if (_collector is null) return new Failure(ErrorCode.BadRequest, "No export has been started.");
            if (!_exports.TryGetValue((name, pid), out export))
            {
                if (_exports.Count >= Limits.ExportedProcesses) return new Failure(ErrorCode.Limit, $"One export serves {Limits.ExportedProcesses} processes. Start it again.");
                var started = SpanExports.Start(_collector, name, pid, static _ => { });
                if (started.Failed) return started.Failure;
                export = _exports[(name, pid)] = started.Value;
            }
        }

        foreach (var span in spans) export.Add(span);
        export.Flush(Limits.ExportEndSeconds * 1000);
        lock (_exports)
        {
            var all = _exports.Values.Select(one => one.Status).ToList();
            return export.Status with { Sent = all.Sum(one => one.Sent), Lost = all.Sum(one => one.Lost), Waiting = all.Sum(one => one.Waiting) };
        }
    }

    public override Outcome<Done> Stop(ActorCall call)
    {
        Reset(null);
        return Done.Value;
    }

    protected override void OnDestroyed() => Reset(null);

    private void Reset(Collector? collector)
    {
        lock (_exports)
        {
            foreach (var export in _exports.Values) export.Dispose();
            _exports.Clear();
            _collector = collector;
        }
    }
}
