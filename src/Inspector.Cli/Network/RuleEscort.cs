using Inspector.Cli.Output;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Network;

/// <summary>Says on standard error which rules are on and what they have touched, and fails the command if they cannot apply.</summary>
internal sealed class RuleEscort(ResourcesFront resources, IEnumerable<NetworkRule> rules) : IStreamEscort
{
    private static readonly TimeSpan ReportTime = TimeSpan.FromSeconds(1);

    private readonly List<string> _on = [.. rules.Where(rule => !rule.Disabled).Select(NetworkRules.Summary)];
    private RuleReport? _last;

    public async Task BeginAsync()
    {
        Take(await resources.ReportRulesAsync());
        foreach (var rule in _on) Terminal.Tell($"Rule on: {rule}");
        if (_last is { Waiting: true } && _on is not []) Terminal.Tell("The process has not used HttpClient yet. The rules apply from its first request.");
    }

    // Whether HttpClient can be rewritten is known only once it has been loaded.
    public async Task FollowAsync(CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            await Task.Delay(_last is { Waiting: true } ? ReportTime : Timeout.InfiniteTimeSpan, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!ending.IsCancellationRequested && await TryReportAsync() is { } report) Take(report);
        }
    }

    public Task AfterAsync(ResourceBatch batch, CancellationToken ending) => Task.CompletedTask;

    // A pattern that has matched nothing is the commonest mistake, and would otherwise pass in silence.
    public async Task EndAsync()
    {
        foreach (var (rule, count) in _on.Zip((await TryReportAsync())?.Counts ?? [])) Terminal.Tell($"Rule off after {Words.Counted(count.Requests, "request")}: {rule}");
    }

    private void Take(RuleReport report) => _last = report.Problem is { } problem ? throw new InspectorException(ErrorCode.Refused, problem) : report;

    /// <summary>Null where the target has gone, or is frozen.</summary>
    private async Task<RuleReport?> TryReportAsync()
    {
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(Limits.AttachSeconds));
            return await resources.ReportRulesAsync(patience.Token);
        }
        catch (Exception error) when (error is InspectorException or OperationCanceledException)
        {
            return null;
        }
    }
}
