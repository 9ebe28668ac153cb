using Inspector.Analysis.Probes;
using Inspector.Cli.Output;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Probes;

/// <summary>A capture's one probe. It tells what becomes of it, and at the end what it has counted.</summary>
internal sealed class ProbeRun : IStreamEscort
{
    private const string Key = "command";

    private readonly AttachedTarget _target;
    private readonly Audience _audience;
    private readonly Probe _probe;
    private readonly HashSet<string> _noted = [];
    private ProbeStatus? _seen;
    private volatile ProbeStatus? _final;
    private string? _said;

    private ProbeRun(Capture capture, Probe probe, ProbesFront front)
    {
        (_target, _audience, _probe, Front, Lines) = (capture.Attached, capture.Audience, probe, front, new LineProbes(capture.Symbols, capture.Attached));
        front.OnFinal(report => _final = report.Probes.SingleOrDefault());
    }

    public ProbesFront Front { get; }

    public LineProbes Lines { get; }

    public bool IsArmed => _seen?.State == ProbeState.Armed;

    public HoldPrompt? Prompt { get; set; }

    /// <summary>It becomes the capture's escort.</summary>
    /// <exception cref="InspectorException">The agent is too old to have probes.</exception>
    public static async Task<ProbeRun> OpenAsync(Capture capture, Probe probe)
    {
        var target = capture.Attached;
        target.Info.Require(Capability.Probes, "has no probes");
        var run = new ProbeRun(capture, probe, new ProbesFront(target.Connection, await target.Target.GetProbesAsync()));
        capture.Escort = run;
        return run;
    }

    public Task<IReadOnlyList<SessionChange>> WishAsync() => Lines.BindAsync([SessionData.Adding(SessionList.Probes, [new SessionItem { Key = Key, Probe = _probe }])]);

    public async Task BeginAsync() => await TellAsync(await LookAsync());

    public async Task FollowAsync(CancellationToken ending)
    {
        while (!ending.IsCancellationRequested && !_target.Connection.Closed.IsCompleted)
        {
            await Task.WhenAny(Task.Delay(LineProbes.Interval, ending), _target.Connection.Closed);
            if (!ending.IsCancellationRequested) await Task.WhenAny(Lines.RebindAsync(), Task.Delay(Timeout.Infinite, ending));
            await TellAsync(await LookAsync());
        }
    }

    public Task AfterAsync(ResourceBatch batch, CancellationToken ending) => Prompt?.ServeAsync(batch, ending) ?? Task.CompletedTask;

    public async Task EndAsync()
    {
        // Hits have no record once the stream has stopped, and those were not lost to the rate limit.
        var last = await LookAsync() is { } now ? now with { Dropped = _seen?.Dropped ?? now.Dropped } : _final;
        if ((last ?? _seen) is not { } status) return;
        foreach (var note in status.Notes.Union(status is { State: ProbeState.Armed, Calls: 0 } ? [ProbeStatus.OldFrames] : []).Except(_noted)) _audience.Tell(note);
        if (last is null) _audience.Tell("The process gave no last totals. These are from the look before.");
        foreach (var line in ProbeText.Totals(_probe, status)) _audience.Tell(line);
    }

    /// <summary>Null where the target has gone, or does not answer.</summary>
    private async Task<ProbeStatus?> LookAsync()
    {
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.AttachSeconds));
            return (await Front.ReportAsync(patience.Token)).Probes.Single();
        }
        catch (Exception error) when (error is InspectorException or OperationCanceledException)
        {
            return null;
        }
    }

    private async Task TellAsync(ProbeStatus? status)
    {
        if (status is null) return;
        _seen = status;
        if (status.State == ProbeState.Refused) throw new InspectorException(ErrorCode.Refused, string.Join(' ', [status.Problem, .. status.Notes]));
        var state = ProbeText.State(_probe, status);
        if (state != _said) _audience.Tell((_said = state) + (status.State == ProbeState.Waiting && _probe.Method is { } method ? await HintAsync(method) : ""));

        // The note on old frames is for a probe that ends without a hit, and one with a count in it is told again only at the end.
        foreach (var note in status.Notes.Where(note => note != ProbeStatus.OldFrames && !_noted.Any(known => IsAlike(known, note))).ToList())
        {
            _noted.Add(note);
            _audience.Tell(note);
        }
    }

    private static bool IsAlike(string one, string other) => one.Where(char.IsLetter).SequenceEqual(other.Where(char.IsLetter));

    // The mistake is in the type's name or in the method's, so each is asked for without the other.
    private async Task<string> HintAsync(string pattern)
    {
        var typed = pattern.Split('(')[0];
        if (typed.Contains('*')) return "";
        List<string> names = [];
        try
        {
            var last = typed[(typed.LastIndexOf('.') + 1)..];
            var owner = typed[..^last.Length];
            foreach (var text in ((string[])[typed, owner + last[..Math.Min(2, last.Length)], owner, last]).Where(text => text.Length > 0).Distinct()) names.AddRange(await Front.SuggestAsync(text));
        }
        catch (InspectorException)
        {
            // The target has gone, which is told elsewhere.
        }

        var close = CloseNames.Among(names.Select(name => name.Split('(')[0]), typed);
        var overloads = pattern.Contains('(') ? names.Where(name => name.Contains('(') && close.Contains(name.Split('(')[0])).Distinct().ToList() : [];
        return close.Count == 0 ? "" : $" Did you mean {string.Join(" or ", overloads.Count > 0 ? overloads : close)}?";
    }
}
