using System.Runtime.InteropServices;
using System.Text;

namespace Inspector.Client;

/// <summary>Reads a value some levels deep. Unless the options say so it changes nothing, and it leaves no handle behind.</summary>
internal sealed class ValueReader
{
    private readonly AttachedTarget _target;
    private readonly TreeOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<string> _outer = [];
    private string _pool = "";
    private int _rows;
    private int _handles;

    private ValueReader(AttachedTarget target, TreeOptions options, CancellationToken cancellation) => (_target, _options, _cancellation) = (target, options, cancellation);

    /// <summary>The value at a path; for the empty path, the roots.</summary>
    public static Task<ValueTree> ReadAsync(AttachedTarget target, string path, TreeOptions? options = null, CancellationToken cancellation = default) =>
        new ValueReader(target, options ?? new(), cancellation).ReadAsync((pool, stop) => target.Target.ResolveAsync(path, pool, options?.RunGetters == true, stop));

    /// <summary>The roots whose names contain every word of the text.</summary>
    public static Task<ValueTree> SearchAsync(AttachedTarget target, string text, TreeOptions? options = null, CancellationToken cancellation = default) =>
        new ValueReader(target, options ?? new(), cancellation).ReadAsync((pool, stop) => target.Target.SearchAsync(text, pool, stop));

    /// <summary>The value of a row whose handle the caller holds.</summary>
    public static Task<ValueTree> ReadAsync(AttachedTarget target, Member row, TreeOptions? options = null, CancellationToken cancellation = default) =>
        new ValueReader(target, options ?? new(), cancellation).ReadAsync((_, _) => Task.FromResult(row));

    private static Member Below(Member parent, Member child) => child.Path is ['.' or '[', ..] ? child with { Path = parent.Path + child.Path } : child;

    private async Task<ValueTree> ReadAsync(Func<string, CancellationToken, Task<Member>> find)
    {
        _pool = await Ask(stop => _target.Target.CreatePoolAsync(null, stop)).ConfigureAwait(false);
        try
        {
            var member = await Ask(stop => find(_pool, stop)).ConfigureAwait(false);
            return member.Value is { Kind: ValueKind.String } text
                ? new ValueTree(member with { Value = await WholeText(text).ConfigureAwait(false) })
                : await Open(member, _options.Depth, isTop: true).ConfigureAwait(false);
        }
        finally
        {
            Release(_pool);
        }
    }

    private async Task<ValueTree> Open(Member member, int depth, bool isTop = false)
    {
        if (depth == 0 || member.Value is not { Actor: { } actor, Kind: not ValueKind.String }) return new ValueTree(member);
        if (_handles >= Limits.TreeHandles || _rows >= Limits.TreeRows) return new ValueTree(member) { Note = "Not opened: this is as much as one read holds. Ask for a path further in, or for less depth." };
        if (!_outer.Add(actor)) return new ValueTree(member) { Note = "A cycle: this object is open further up." };

        var front = new ObjectFront(_target.Connection, actor);
        var listing = await Ask(stop => front.ListAsync(_pool, _options.Raw, stop)).ConfigureAwait(false);
        var (skip, take) = isTop && listing.Iterator is null ? ((int)Math.Min(_options.Skip, listing.Members.Count), _options.Take ?? int.MaxValue) : (0, int.MaxValue);
        _handles += listing.Members.Count;

        // A formatter's line or body shows the values that it embeds, so their rows are wanted only to open them.
        List<ValueTree> members = [];
        var listed = listing.Members.Skip(skip).Take(take).ToList();
        foreach (var child in await Settle(front, listed.Where(child => child.Kind != MemberKind.Embedded || depth > 1)).ConfigureAwait(false))
            members.Add(await RunAndOpen(front, Below(member, child), depth - 1).ConfigureAwait(false));
        _rows += members.Count;

        var tree = new ValueTree(member) { Members = members, MoreMembers = listing.Omitted + listing.Members.Count - skip - listed.Count, Body = listing.Body, Note = listing.Note };
        if (listing.Iterator is { } iterator) tree = await AddEntries(tree, new IteratorFront(_target.Connection, iterator), isTop ? _options.Skip : 0, depth).ConfigureAwait(false);
        _outer.Remove(actor);
        return tree;
    }

    /// <summary>Asks for what a listing or a page would not wait for, a few rows at a time.</summary>
    private async Task<List<Member>> Settle(ObjectFront? parent, IEnumerable<Member> rows)
    {
        List<Member> settled = [.. rows];
        Queue<(int Index, Task<Member> Row)> asked = new();
        for (var i = 0; i <= settled.Count; i++)
        {
            while (asked.Count == Limits.PendingRows || (i == settled.Count && asked.Count > 0))
            {
                var (index, row) = asked.Dequeue();
                settled[index] = await row.ConfigureAwait(false);
            }

            if (i < settled.Count && settled[i] is { Pending: true } or { Value: { Pending: true, Actor: not null } }) asked.Enqueue((i, Finish(settled[i])));
        }

        return settled;

        Task<Member> Finish(Member row) => Ask(async stop => row.Value?.Actor is { } actor
            ? row with { Value = await new ObjectFront(_target.Connection, actor).DescribeAsync(stop).ConfigureAwait(false) }
            : parent is null ? row : await parent.ComputeAsync(row.Name, _pool, stop).ConfigureAwait(false));
    }

    private async Task<ValueTree> RunAndOpen(ObjectFront parent, Member member, int depth)
    {
        var isSequence = member.Kind == MemberKind.Results;
        if (member.Value is not null || !(isSequence ? _options.Enumerate : _options.RunGetters)) return await Open(member, depth).ConfigureAwait(false);

        GetterResult result;
        try
        {
            result = await Ask(stop => parent.RunGetterAsync(member.Name, _pool, stop)).ConfigureAwait(false);
        }
        catch (InspectorException error) when (error.Code is ErrorCode.TimedOut or ErrorCode.Refused or ErrorCode.Limit or ErrorCode.NotFound)
        {
            return new ValueTree(member) { Note = error.Message };
        }

        // The items are what was asked for, so they do not count as a level.
        return await Open(member with { Value = result.Value, Threw = result.Threw, Ran = true, Refused = null }, isSequence && !result.Threw ? depth + 1 : depth).ConfigureAwait(false);
    }

    private async Task<ValueTree> AddEntries(ValueTree tree, IteratorFront iterator, long skip, int depth)
    {
        // The handles of the last level are never used, so a long list's are released page by page.
        var isGroup = tree.Member.Value?.Kind == ValueKind.Group;
        var keepsHandles = depth > 1 || isGroup;
        var take = _options.Take ?? (isGroup ? Limits.SearchResults : _options.UsualEntries);
        List<ValueTree> entries = [];
        Page page;
        do
        {
            var pool = keepsHandles ? _pool : await Ask(stop => _target.Target.CreatePoolAsync(_pool, stop)).ConfigureAwait(false);
            page = await Ask(stop => iterator.SliceAsync(skip + entries.Count, Math.Min(take - entries.Count, Limits.PageEntries), pool, stop)).ConfigureAwait(false);
            page = page with { Entries = await Settle(null, page.Entries).ConfigureAwait(false) };
            if (keepsHandles) _handles += page.Entries.Count(entry => entry.Value?.Actor is not null);
            else Release(pool);

            _rows += page.Entries.Count;
            tree = tree with { Changed = tree.Changed || page.Changed || (entries.Count > 0 && !page.AtLeast && !tree.AtLeast && page.Total != tree.Total), Total = page.Total, AtLeast = page.AtLeast };

            // A group that a first view shows open does not count as a level.
            foreach (var entry in page.Entries) entries.Add(await Open(Below(tree.Member, entry), entry.Open ? depth : depth - 1).ConfigureAwait(false));
        }
        while (page.Entries.Count == Limits.PageEntries && entries.Count < take && _rows < Limits.TreeRows && _handles < Limits.TreeHandles);
        return tree with { Entries = entries, Skipped = skip };
    }

    private async Task<Grip> WholeText(Grip grip)
    {
        var length = grip.Count ?? grip.Text?.Length ?? 0;
        var start = (int)Math.Min(_options.Skip, length);
        var count = (int)Math.Min(_options.Take ?? _options.UsualChars ?? length, length - start);
        var text = new StringBuilder();
        if (grip.Actor is not { } actor)
        {
            text.Append(grip.Text, start, count);
        }
        else if (count == length)
        {
            await Ask(async stop =>
            {
                await new LongStringFront(_target.Connection, actor).ReadAsync((bytes, _) => text.Append(MemoryMarshal.Cast<byte, char>(bytes.Span)), stop).ConfigureAwait(false);
                return text;
            }).ConfigureAwait(false);
        }
        else
        {
            for (var done = 0; done < count; done += Limits.StringSliceChars)
                text.Append(await Ask(stop => new LongStringFront(_target.Connection, actor).SliceAsync(start + done, Math.Min(count - done, Limits.StringSliceChars), stop)).ConfigureAwait(false));
        }

        return grip with { Text = text.ToString(), Count = count < length ? length : null, More = start + count < length };
    }

    // Not awaited: if it fails, the connection has ended, and the pool with it.
    private void Release(string pool) => _target.Connection.Send(pool, "release", null, static _ => { });

    private async Task<T> Ask<T>(Func<CancellationToken, Task<T>> request)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(Limits.ReplySeconds));
        try
        {
            return await request(patience.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!_cancellation.IsCancellationRequested)
        {
            throw InspectorException.Silent(_target.Info);
        }
    }
}
