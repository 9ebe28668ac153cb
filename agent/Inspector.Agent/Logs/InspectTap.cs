using System.Runtime.CompilerServices;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Hears Inspect.Log. Whichever comes first, the agent or Inspector.Api, puts the box for the listener in the AppDomain's data.</summary>
internal sealed class InspectTap : Tap
{
    private const string Key = "Inspector.Log.1";

    private readonly StrongBox<Action<object?[]>?> _box;

    public InspectTap()
    {
        var domain = AppDomain.CurrentDomain;
        lock (domain) domain.SetData(Key, _box = domain.GetData(Key) as StrongBox<Action<object?[]>?> ?? new());
        Volatile.Write(ref _box.Value, static objects => LogRecord.Record(LogOrigin.Inspect, Severity.Information, objects));
    }

    public override void Dispose() => Volatile.Write(ref _box.Value, null);
}
