using System.Collections.Concurrent;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Formatters;
using Inspector.Agent.Probes;
using Inspector.Agent.Roots;
using Inspector.Agent.Tasks;

namespace Inspector.Agent.Targets;

/// <summary>What belongs to one connection, and goes with it.</summary>
internal sealed class Session
{
    // Read once, so that code which changes the environment cannot lift it.
    public static readonly bool IsAlwaysReadOnly = Environment.GetEnvironmentVariable(AgentContract.ReadOnlyVariable) is not (null or "" or "0");

    private volatile bool _hasEnded;

    public Session() => Probes = new(() => new SessionProbes(this));

    public bool ReadOnly { get; set; } = IsAlwaysReadOnly;

    /// <summary>What a console has given names to. Paths can start with those names too.</summary>
    public ConcurrentDictionary<string, object?> Variables { get; } = new(StringComparer.Ordinal);

    /// <summary>Those of the held thread that the client has entered. They hide the console's own.</summary>
    public IReadOnlyDictionary<string, object?>? HeldVariables { get; set; }

    public Lazy<SessionProbes> Probes { get; }

    public AssemblyCatalog Catalog { get; } = new();

    public DisplayRuleBook Rules { get; } = new();

    public FormatterSettings Formatters { get; } = new();

    /// <param name="isLast">Whether the agent has been detached.</param>
    public void End(bool isLast)
    {
        _hasEnded = true;
        FarLinks.Forget();
        if (isLast) AgentGuard.DropAll();
        else AgentGuard.DropCollectible();
    }

    /// <summary>An evaluation can outlast its connection, and must not leave what that has dropped.</summary>
    public void Evaluated()
    {
        if (_hasEnded) AgentGuard.DropCollectible();
    }
}
