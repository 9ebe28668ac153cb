using Inspector.Protocol;

namespace Inspector.Testing;

/// <summary>Talks to a child's agent through the client library.</summary>
public static class Agents
{
    /// <summary>What a connection has that has asked for nothing.</summary>
    public const int IdleActors = 5;

    public static Task<AttachedTarget> AttachAsync(this Child app, AttachOptions? options = null) => AttachedTarget.AttachAsync(app.Pid, options);

    /// <summary>Through a connection of its own, which the status counts, with its actors.</summary>
    public static async Task<AgentStatus> StatusAsync(this Child app)
    {
        using var target = await app.AttachAsync();
        return await target.Target.StatusAsync();
    }

    /// <summary>Null where no agent listens.</summary>
    public static string? Endpoint(this Child app) => DotNetProcesses.List().SingleOrDefault(process => process.Pid == app.Pid)?.Endpoint;
}
