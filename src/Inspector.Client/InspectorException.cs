namespace Inspector.Client;

/// <summary>A request failed, or the target could not be reached. The message has the cause and what to do.</summary>
public sealed class InspectorException(Failure failure) : Exception(failure.Message)
{
    public InspectorException(ErrorCode code, string message)
        : this(new Failure(code, message))
    {
    }

    public Failure Failure => failure;

    public ErrorCode Code => failure.Code;

    internal static InspectorException Unreachable(string message) => new(ErrorCode.Unreachable, message);

    internal static InspectorException Silent(TargetInfo target) =>
        Unreachable($"{target.Name} ({target.Pid}) has not answered for {Limits.ReplySeconds} s. It may have been stopped; try again.");
}
