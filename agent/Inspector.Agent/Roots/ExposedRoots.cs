using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>What the app has named with Inspect.Expose. Inspector.Api keeps the table in the AppDomain's data.</summary>
internal sealed record ExposedRoots : Group
{
    public const string GroupName = "Exposed";
    private const string Key = "Inspector.Exposed.1";

    public static Row GroupRow => Row.Root(GroupName, GroupName, new ExposedRoots());

    public static List<Row> Rows()
    {
        List<Row> rows = [];
        if (AppDomain.CurrentDomain.GetData(Key) is not IEnumerable<KeyValuePair<string, object>> table) return rows;
        foreach (var (name, held) in table)
        {
            var isTaken = name is GroupName or ServiceRoots.GroupName or FrameworkGroup.GroupName;
            if ((held is WeakReference weak ? weak.Target : held) is { } value)
                rows.Add(Row.Root(name, isTaken ? GroupName + PathText.Member(name) : PathText.Name(name), Value.Of(value)));
        }

        rows.Sort(static (a, b) => string.CompareOrdinal(a.Name, b.Name));
        return rows;
    }

    public override View View() => Listing("object", "objects", Rows());
}
