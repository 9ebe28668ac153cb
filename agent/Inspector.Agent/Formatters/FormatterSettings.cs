using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;

namespace Inspector.Agent.Formatters;

/// <summary>What one connection wants of formatters, and which ones it has been warned of.</summary>
internal sealed class FormatterSettings
{
    private readonly ConditionalWeakTable<object, object?> _reported = [];
    private readonly ConditionalWeakTable<object, StrongBox<int>> _exhaustions = [];

    public FormatterMode Mode
    {
        get;
        set
        {
            if (field != value) _exhaustions.Clear();
            field = value;
        }
    } = FormatterMode.Guarded;

    public Action<string>? Warn { get; set; }

    public void Report(Formatter formatter, string problem)
    {
        if (!_reported.TryAdd(formatter.Identity, null)) return;
        var message = $"The formatter '{formatter.Name}' ({formatter.Location}) {problem}. The default view is shown instead.";
        AgentLog.Write(message);
        Warn?.Invoke(message);
    }

    /// <summary>One that keeps using up its budget would cost that for every row.</summary>
    public bool IsWorthTrying(Formatter formatter) => !_exhaustions.TryGetValue(formatter.Identity, out var count) || count.Value < Limits.Exhaustions;

    public void Exhausted(Formatter formatter) => _exhaustions.GetOrCreateValue(formatter.Identity).Value++;
}
