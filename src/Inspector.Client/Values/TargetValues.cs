using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Inspector.Client;

public sealed record EvaluateOptions
{
    /// <summary>Runs the code under the guard, which refuses side effects. A read-only connection always does.</summary>
    public bool Safe { get; init; }

    /// <summary>When to stop the code.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(Limits.ScriptSeconds);

    /// <summary>Plain data, which the code has as the JsonElement "args".</summary>
    public object? Arguments { get; init; }

    /// <summary>How much of the result to read, where it is read as a tree.</summary>
    public TreeOptions Reading { get; init; } = new();
}

/// <summary>Reads a target's values and runs C# in it. What comes back is a copy: no handle stays in the target.</summary>
public static class TargetValues
{
    private static readonly ConditionalWeakTable<AttachedTarget, Lazy<Task<ScriptSession>>> Consoles = [];

    /// <summary>The value at a path such as Shop.Store.Orders[3], with its members. The empty path gives the roots. It needs no compiler.</summary>
    /// <exception cref="InspectorException">There is no such path, or the target has gone.</exception>
    public static Task<ValueTree> ReadAsync(this AttachedTarget target, string path, TreeOptions? options = null, CancellationToken cancellation = default) =>
        ValueReader.ReadAsync(target, path, options, cancellation);

    /// <summary>The services, types and static members whose names contain every word of the text.</summary>
    public static Task<ValueTree> SearchAsync(this AttachedTarget target, string text, TreeOptions? options = null, CancellationToken cancellation = default) =>
        ValueReader.SearchAsync(target, text, options, cancellation);

    /// <summary>Runs C# in the target. Variables last as long as the connection. Code without a value gives a tree without one.</summary>
    /// <exception cref="InspectorException">The code does not compile (BadRequest), threw (Threw), was refused (Refused) or was stopped (TimedOut).</exception>
    public static Task<ValueTree> EvaluateAsync(this AttachedTarget target, string code, EvaluateOptions? options = null, CancellationToken cancellation = default) =>
        RunAsync(target, code, options ?? new(), row => ValueReader.ReadAsync(target, row, options?.Reading, cancellation), cancellation);

    /// <summary>The same, with the result copied through JSON into a type of yours: a number, a string, a list, a dictionary or a record.</summary>
    /// <exception cref="InspectorException">As for the other overload; or the result is too large (Limit), or does not fit the type (BadRequest).</exception>
    public static Task<T> EvaluateAsync<T>(this AttachedTarget target, string code, EvaluateOptions? options = null, CancellationToken cancellation = default) =>
        RunAsync(target, code, options ?? new(), row => ValueCopy.ReadAsync<T>(target, row, cancellation), cancellation);

    private static async Task<T> RunAsync<T>(AttachedTarget target, string code, EvaluateOptions options, Func<Member, Task<T>> read, CancellationToken cancellation)
    {
        var submission = new Submission
        {
            Code = code,
            Safe = options.Safe,
            Milliseconds = (int)Math.Clamp(options.Timeout.TotalMilliseconds, -1, int.MaxValue),
            Arguments = options.Arguments is null ? null : JsonSerializer.Serialize(options.Arguments),
        };
        var console = await Consoles.GetValue(target, static owner => new(() => ScriptSession.OpenAsync(owner))).Value.WaitAsync(cancellation).ConfigureAwait(false);
        var pool = await target.Target.CreatePoolAsync(null, cancellation).ConfigureAwait(false);
        try
        {
            var evaluated = await console.EvaluateAsync(submission, pool, cancellation).ConfigureAwait(false);
            cancellation.ThrowIfCancellationRequested();
            return evaluated.Ending == ScriptEnding.Value
                ? await read(new Member { Name = "$_", Path = "$_", Kind = MemberKind.Root, Value = evaluated.Value }).ConfigureAwait(false)
                : throw new InspectorException(FailureOf(evaluated));
        }
        finally
        {
            target.Connection.Send(pool, "release", null, static _ => { });
        }
    }

    private static Failure FailureOf(Evaluated evaluated) => evaluated switch
    {
        { Ending: ScriptEnding.Threw, Value: { } thrown } => new(ErrorCode.Threw, $"The code threw {GripText.Of(thrown)}"),
        { Errors: { } errors } => new(ErrorCode.BadRequest, string.Join('\n', errors.Select(error => $"({error.Line},{error.Column}): error {error.Code}: {error.Message}"))),
        _ => new(evaluated.Ending == ScriptEnding.TimedOut ? ErrorCode.TimedOut : ErrorCode.Refused, evaluated.Message ?? "The code was not run."),
    };
}
