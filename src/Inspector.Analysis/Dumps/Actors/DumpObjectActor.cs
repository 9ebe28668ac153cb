namespace Inspector.Analysis.Dumps;

internal sealed class DumpObjectActor(Dump dump, Value value) : ObjectSpec
{
    private Iterator? _iterator;

    public Value Value => value;

    public override Outcome<Listing> List(ActorCall call, string pool, bool raw = false) => dump.Use(() =>
    {
        var view = raw ? Views.Raw(value) : Views.Of(value);
        if (view.Entries is { } entries && _iterator is null)
        {
            var added = Server.Actors.Add(this, new Iterator(dump, entries));
            if (added.Failed) return added.Failure;
            _iterator = added.Value;
        }

        var rows = view.Rows.ToList();
        return Presenter.Into(Server, pool, presenter => new Listing
        {
            Members = [.. rows.Take(Limits.Members).Select(presenter.Member)],
            Omitted = Math.Max(rows.Count - Limits.Members, 0),
            Iterator = view.Entries is null ? null : _iterator!.Id,
            Note = view.Note?.Invoke(),
        });
    });

    public override Outcome<Grip> Describe(ActorCall call) => dump.Use<Grip>(() => Grips.Of(value, Views.Of(value)) with { Actor = Id });

    public override Outcome<Member> Compute(ActorCall call, string name, string pool) => DumpTargetActor.NeedsProcess("Running a getter");

    public override Outcome<GetterResult> RunGetter(ActorCall call, string name, string pool) => DumpTargetActor.NeedsProcess("Running a getter");

    public override Outcome<Done> Initialize(ActorCall call) => DumpTargetActor.NeedsProcess("Running a static constructor");

    public override Outcome<Done> ToJson(ActorCall call)
    {
        var json = dump.Use<ReadOnlyMemory<byte>>(() => JsonExport.Of(value, call));
        return json.Failed ? json.Failure : call.SendBulk(json.Value.Length, (offset, count) => json.Value.Slice((int)offset, count));
    }

    private sealed class Iterator(Dump dump, Entries entries) : IteratorSpec
    {
        public override Outcome<Page> Slice(ActorCall call, long start, int count, string pool)
        {
            if (start < 0 || count < 0) return new Failure(ErrorCode.BadRequest, "A page's start and count cannot be negative.");
            if (count > Limits.PageEntries) return new Failure(ErrorCode.Limit, $"A page has at most {Limits.PageEntries} entries.");
            return dump.Use(() => Presenter.Into(Server, pool, presenter => new Page
            {
                Entries = [.. entries.Rows(start).Take(count).Select(presenter.Member)],
                Total = entries.Count,
                AtLeast = entries.AtLeast && start + count < entries.Count,
            }));
        }
    }
}
