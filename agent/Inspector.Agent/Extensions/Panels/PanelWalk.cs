using System.Diagnostics;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>One reading of a panel: from its roots down through the open nodes, asking for no more than the query needs.</summary>
internal sealed class PanelWalk
{
    private readonly PanelEntry _panel;
    private readonly PanelQuery _query;
    private readonly Caller _caller;
    private readonly string[] _words;
    private readonly int _sortBy, _take;
    private readonly Dictionary<string, int> _open = new(StringComparer.Ordinal);
    private readonly long _started = Stopwatch.GetTimestamp();
    private int _itemsLeft = Limits.PanelItems;

    public PanelWalk(PanelEntry panel, PanelQuery query, Caller caller)
    {
        (_panel, _query, _caller) = (panel, query, caller);
        _words = query.Filter?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        _sortBy = Array.FindIndex(panel.Columns, column => column.Name == query.SortBy);
        _take = query.Take ?? Limits.PanelPageRows;
        foreach (var branch in query.Branches ?? []) _open[branch.Row] = branch.Skip;

        Statistics = [.. panel.Statistics.Select(statistic => (statistic.Name, caller.Ask(statistic, null)))];
        Page = _words.Length > 0 ? Search() : Open(null, query.Skip);
    }

    public List<(string Name, Answer Answer)> Statistics { get; }

    public List<Line> Lines { get; } = [];

    public PanelPage Page { get; }

    public string? Note { get; private set; }

    // Half of the time is kept for showing what was found.
    private bool IsLate(double share = 1)
    {
        if (Stopwatch.GetElapsedTime(_started).TotalSeconds < share * Limits.PanelReadSeconds) return _caller.IsAbandoned;
        Note ??= "The panel's callbacks are slow, so not every row was looked at.";
        return true;
    }

    private PanelPage Open(Line? parent, int skip)
    {
        var (lines, items) = Below(parent, _sortBy >= 0 ? Limits.PanelItems : (int)Math.Min((long)skip + _take, Limits.PanelItems));
        return Show(lines, skip) with { Total = items.Total ?? lines.Count, AtLeast = items.Total is null, Problem = items.Problem };
    }

    private (List<Line> Lines, Items Items) Below(Line? parent, int wanted)
    {
        var most = Math.Min(wanted, _itemsLeft);
        var items = _caller.List(parent is null ? _panel.Roots : _panel.Children!, parent?.Item, most);
        if (items.Total != items.Taken.Count && most == _itemsLeft) Note ??= $"Only the first {Limits.PanelItems:N0} items were looked at.";
        _itemsLeft -= items.Taken.Count;

        var (ids, lines) = (new RowIds(_panel, _caller, parent?.Id ?? ""), new List<Line>(items.Taken.Count));
        foreach (var item in items.Taken)
        {
            if (lines.Count >= _take && IsLate(0.5)) break;
            var (id, key) = ids.Next(item);
            lines.Add(new(parent, item, id, key));
        }

        return (lines, items);
    }

    // Level by level, so that one endless branch does not hide the others.
    private PanelPage Search()
    {
        var (top, items) = Below(null, Limits.PanelItems);
        var (found, kept, waiting) = (new List<Line>(), new HashSet<Line>(), new Queue<Line>(top));
        while (waiting.Count > 0 && !IsLate(0.5))
        {
            var line = waiting.Dequeue();
            if (Matches(line))
            {
                for (var step = line; step is not null && kept.Add(step); step = step.Parent) (step.Parent is { } parent ? parent.Found ??= [] : found).Add(step);
            }

            if (CanOpen(line) && _itemsLeft > 0) Below(line, Limits.PanelItems).Lines.ForEach(waiting.Enqueue);
        }

        return Show([.. top.Where(kept.Contains)], _query.Skip) with { AtLeast = Note is not null, Problem = items.Problem };
    }

    private bool Matches(Line line)
    {
        var texts = Array.ConvertAll(Cells(line), cell => CellText.Of(cell.Value));
        return Array.TrueForAll(_words, word => Array.Exists(texts, text => text.Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    private Answer[] Cells(Line line) => line.Cells ??= Array.ConvertAll(_panel.Columns, column => _caller.Ask(column, line.Item));

    private bool CanOpen(Line line)
    {
        if (_panel.Children is null || line.IsCycle) return false;
        if (line.Depth + 1 >= Limits.PanelDepth) Note ??= $"Nodes open at most {Limits.PanelDepth} levels deep.";
        return line.Depth + 1 < Limits.PanelDepth;
    }

    private PanelPage Show(List<Line> siblings, int skip)
    {
        var count = 0;
        foreach (var line in Sorted(siblings).Skip(skip).Take(_take))
        {
            if (Lines.Count == Limits.PanelRows) Note = $"Only the first {Limits.PanelRows:N0} rows are shown.";
            if (Lines.Count == Limits.PanelRows || (count > 0 && IsLate())) break;
            Add(line);
            count++;
        }

        return new() { Skip = skip, Count = count, Total = siblings.Count };
    }

    private IEnumerable<Line> Sorted(List<Line> lines)
    {
        if (_sortBy < 0) return lines;
        var keyed = lines.TakeWhile((_, index) => index < _take || !IsLate(0.75))
            .Select(line => (Line: line, Key: CellText.KeyOf((line.Cells?[_sortBy] ?? _caller.Ask(_panel.Columns[_sortBy], line.Item)).Value)));
        return (_query.Descending ? keyed.OrderByDescending(pair => pair.Key) : keyed.OrderBy(pair => pair.Key)).Select(pair => pair.Line);
    }

    private void Add(Line line)
    {
        Lines.Add(line);
        Cells(line);
        if (_panel.Icon is { } icon && _caller.Ask(icon, line.Item).Value is int number and > 0 && Enum.IsDefined((RowIcon)number)) line.Icon = (RowIcon)number;
        if (!CanOpen(line)) return;

        var isOpen = _open.TryGetValue(line.Id, out var skip) || (line.Depth < _query.Depth && _words.Length == 0);
        var page = line.Found is { } found ? Show(found, skip) : isOpen ? Open(line, skip) : Peek(line);
        line.HasChildren = page.Total > 0 || page.AtLeast;
        if (page.Problem is not null || (line.HasChildren && (isOpen || line.Found is not null))) line.Page = page;
    }

    // Only whether there is a first child.
    private PanelPage Peek(Line line)
    {
        var items = _caller.List(_panel.Children!, line.Item, 0);
        return new() { Skip = 0, Count = 0, Total = items.Total ?? 0, AtLeast = items.Total is null, Problem = items.Problem };
    }
}
