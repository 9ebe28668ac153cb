using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

internal sealed class IteratorActor(Session session, Value collection, bool raw) : IteratorSpec
{
    private Bookmark? _bookmark;

    public override Outcome<Page> Slice(ActorCall call, long start, int count, string pool)
    {
        if (start < 0 || count < 0) return new Failure(ErrorCode.BadRequest, "A page's start and count cannot be negative.");
        if (count > Limits.PageEntries) return new Failure(ErrorCode.Limit, $"A page has at most {Limits.PageEntries} entries.");

        var before = Current(call);
        var found = before is WalkedEntries walked && count > 0 ? Walk(walked, start, count, call) : before.Read(start, count, call);
        if (call.IsCancelled) return ActorCall.Cancelled;

        var expected = Math.Clamp(before.Count - start, 0, count);
        return Presenter.Into(Server, pool, raw ? null : Lens.Quick(session, call), presenter => new Page
        {
            Entries = [.. found.Select((entry, index) => presenter.Member(EntryRows.Of(before, start + index, entry)))],
            Total = before.AtLeast && found.Count > 0 ? Math.Max(before.Count, start + found.Count) : before.Count,
            AtLeast = before.AtLeast && found.Count == count,

            // Last, since the members above read the entries' fields. A group's entries are a copy.
            Changed = count > 0 && collection.Reference is not Node && (found.Count < expected || !IsSame(before, Current(call))),
        });
    }

    private static bool IsSame(Entries a, Entries b) => a.Count == b.Count && a.Version == b.Version;

    private Entries Current(ActorCall call) => (raw ? Views.Of(collection) : AuthoredViews.Of(collection, Lens.Patient(session, call))).Entries ?? IndexedEntries.Of(default);

    /// <summary>Goes on from where the last page ended, if this is the next one and nothing has changed.</summary>
    private List<Entry> Walk(WalkedEntries entries, long start, int count, ActorCall call)
    {
        var mark = Interlocked.Exchange(ref _bookmark, null);
        if (mark is null || mark.Next != start || !IsSame(mark.Entries, entries))
        {
            if (entries.IsNearerFromTheEnd(start)) return entries.Read(start, count, call);
            mark = new Bookmark(entries, entries.From(start, call).GetEnumerator(), start);
        }

        List<Entry> page = [];
        while (page.Count < count && mark.Rest.MoveNext()) page.Add(mark.Rest.Current);
        if (page.Count == count && !call.IsCancelled) _bookmark = mark with { Next = start + count };
        return page;
    }

    private sealed record Bookmark(Entries Entries, IEnumerator<Entry> Rest, long Next);
}
