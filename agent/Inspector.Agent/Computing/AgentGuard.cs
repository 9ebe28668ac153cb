using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Guard;

namespace Inspector.Agent.Computing;

/// <summary>The process's one guard. Its copies serve every connection, so only the first command pays for compiling them.</summary>
internal sealed class AgentGuard : Host
{
    private static Evaluator? _evaluator;

    public static Evaluator Evaluator => LazyInitializer.EnsureInitialized(ref _evaluator, static () => new Evaluator(new AgentGuard(), new Budget(
        Limits.GuardSteps, Limits.GuardLockedSteps, Limits.GuardMilliseconds, Limits.GuardBytes, Limits.GuardStackBytes, Limits.GuardNewCopies, Limits.GuardKeptCopies)));

    public static string? Shortcoming => _evaluator?.KnownShortcoming;

    public static void DropCollectible() => _evaluator?.DropCollectible();

    public static void DropAll() => _evaluator?.DropAll();

    public override bool IsInitialized(Type type) => TypeInitialization.Of(type) == InitState.Done;

    public override bool IsInitialized(Module module) => TypeInitialization.OfModule(module) == InitState.Done;

    public override string NameOf(Type type) => TypeNames.Short(type);

    public override void Report(string doing, Exception fault) => AgentLog.Report(doing, fault);
}
