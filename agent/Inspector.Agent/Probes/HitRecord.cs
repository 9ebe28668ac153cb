using System.Reflection;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Probes;

internal sealed class HitRecord(long id, long time, MethodBase method, int? offset, HitEntry entry) : Captured(ResourceKind.Hit, id, time)
{
    protected override int OwnBytes => entry.Method.Length + (entry.Message?.Length ?? 0);

    public override Resource Fill(Resource resource, BatchWriter batch) => resource with { Hit = entry with { Place = batch.IndexOf(method, offset) } };
}
