using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Hears Inspect.Log.</summary>
internal sealed class InspectTap : Tap
{
    private const string Key = "Inspector.Log.1";

    private readonly StrongBox<Action<object?[]>?> _box = SharedData.Box<Action<object?[]>>(Key);

    public InspectTap() => Volatile.Write(ref _box.Value, static objects => LogRecord.Record(LogOrigin.Inspect, Severity.Information, objects));

    public override void Dispose() => Volatile.Write(ref _box.Value, null);
}
