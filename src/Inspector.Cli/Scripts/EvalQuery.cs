using System.Text.RegularExpressions;

namespace Inspector.Cli.Scripts;

/// <summary>One piece of code, in a console of its own.</summary>
/// <param name="Submission">What runs.</param>
/// <param name="Depth">Levels of the result to open.</param>
internal sealed partial record EvalQuery(Submission Submission, int Depth)
{
    public bool IsPath => PlainPath().IsMatch(Submission.Code);

    public TreeOptions Reading { get; init; } = new();

    public async Task<Answer> RunAsync(AttachedTarget target, CancellationToken cancellation)
    {
        var pool = await target.Target.CreatePoolAsync(null, cancellation);
        var evaluated = (IsPath ? await Follow(target, Submission.Code.Trim(), pool, cancellation) : null) ?? await Compile(target, Submission, pool, cancellation);
        return await Answer.ReadAsync(target, evaluated, Depth, Reading);
    }

    private static async Task<Evaluated> Compile(AttachedTarget target, Submission submission, string pool, CancellationToken cancellation)
    {
        using var session = await ScriptSession.OpenAsync(target);
        return await session.EvaluateAsync(submission, pool, cancellation);
    }

    /// <summary>A plain path needs no compiler. Null leaves whatever else it may mean, and every error, to that.</summary>
    private static async Task<Evaluated?> Follow(AttachedTarget target, string path, string pool, CancellationToken cancellation)
    {
        try
        {
            return await target.Target.ResolveAsync(path, pool, runGetters: false, cancellation) is { Threw: false, Value: { Kind: not (ValueKind.Group or ValueKind.Statics or ValueKind.Unreadable) } value }
                ? new Evaluated { Ending = ScriptEnding.Value, Value = value }
                : null;
        }
        catch (InspectorException error) when (error.Code != ErrorCode.Unreachable)
        {
            return null;
        }
    }

    [GeneratedRegex("""^\s*[\p{L}_]\w*(\.[\p{L}_]\w*|\[(\d{1,9}|"[^"\\]*")\])*\s*$""")]
    private static partial Regex PlainPath();
}
