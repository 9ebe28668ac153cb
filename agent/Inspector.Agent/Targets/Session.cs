using Inspector.Agent.Roots;

namespace Inspector.Agent.Targets;

/// <summary>What belongs to one connection, and goes with it.</summary>
internal sealed class Session
{
    public bool ReadOnly { get; set; }

    public AssemblyCatalog Catalog { get; } = new();
}
