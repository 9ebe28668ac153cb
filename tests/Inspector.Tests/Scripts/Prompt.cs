using Inspector.Tests.Values;

namespace Inspector.Tests.Scripts;

/// <summary>A console on an app, whose answers come as short texts.</summary>
internal sealed record Prompt(Browser Browser, ScriptSession Session) : IDisposable
{
    public static async Task<Prompt> OpenAsync(Child app, AttachOptions? options = null)
    {
        var browser = await Browser.OpenAsync(app, options);
        return new(browser, await ScriptSession.OpenAsync(browser.Target));
    }

    public Task<string> RunAsync(string code) => RunAsync(new Submission { Code = code, Milliseconds = (int)Wait.Patience.TotalMilliseconds });

    public async Task<string> RunAsync(Submission submission, CancellationToken cancellation = default) => await Session.EvaluateAsync(submission, Browser.Pool.Id, cancellation) switch
    {
        { Errors: [var error, ..] } => $"{error.Code} at {error.Line},{error.Column}",
        { Ending: ScriptEnding.Threw } threw => "threw " + threw.Value?.Type,
        { Value: { } value } => value.Text ?? value.Type ?? "null",
        var other => other.Message ?? "",
    };

    /// <summary>Each line is an entry, then " → " and its answer unless that is empty. An answer may end in "…".</summary>
    public async Task ExpectAsync(string transcript, Submission? like = null)
    {
        List<string> wrong = [];
        foreach (var parts in transcript.Split('\n').Select(line => line.Split(" → ")))
        {
            var answer = like is null ? await RunAsync(parts[0]) : await RunAsync(like with { Code = parts[0] });
            if (parts.Length == 1 ? answer != "" : parts[1].EndsWith('…') ? !answer.StartsWith(parts[1][..^1], StringComparison.Ordinal) : answer != parts[1]) wrong.Add($"{parts[0]} → {answer}");
        }

        Guard.Rows.None(wrong);
    }

    public void Dispose()
    {
        Browser.Dispose();
        Session.Dispose();
    }
}
