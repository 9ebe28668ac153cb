using Part = System.Collections.Generic.KeyValuePair<string, System.Func<object?, object?>>;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>One of the library's functions. It takes a row's object, or null where it is about the whole panel.</summary>
internal sealed record Callback(string Name, Func<object?, object?> Function);

/// <summary>A panel's description, as Panel in Inspector.Api lays it out.</summary>
internal sealed class PanelEntry(Dictionary<string, object?> description)
{
    private static readonly Callback Itself = new("Value", static item => item);
    private static readonly (string Key, string Words)[] Lists = [("columns", "columns"), ("details", "details"), ("statistics", "statistics"), ("actions", "actions"), ("rowActions", "row actions")];

    public string Name => Cut((string)description["name"]!);

    public Callback Roots => field ??= One("roots")!;

    /// <summary>Null for a table.</summary>
    public Callback? Children => field ??= One("children");

    public Callback? Key => field ??= One("key");

    public Callback? Icon => field ??= One("icon");

    public Callback[] Columns => field ??= Many("columns") is { Length: > 0 } columns ? columns : [Itself];

    public Callback[] Details => Many("details");

    public Callback[] Statistics => Many("statistics");

    public Callback[] Actions => Many("actions");

    public Callback[] RowActions => Many("rowActions");

    /// <summary>A sentence for each list of parts that is longer than the limit.</summary>
    public IEnumerable<string> Omissions => Lists.Select(list => (list.Words, Parts(list.Key).Length)).Where(list => list.Length > Limits.PanelParts)
        .Select(list => $"Only the first {Limits.PanelParts} of its {list.Length} {list.Words} are shown.");

    public static Outcome<PanelEntry> Find(ExtensionEntry extension, string name) =>
        extension.Panels.FirstOrDefault(panel => panel.Name == name) is { } found ? found : new Failure(ErrorCode.NotFound, $"The extension '{extension.Name}' has no panel '{name}'.");

    public PanelInfo Describe() => new() { Name = Name, IsTree = Children is not null, Columns = Names(Columns), Actions = Names(Actions), RowActions = Names(RowActions) };

    private static string[] Names(Callback[] callbacks) => Array.ConvertAll(callbacks, callback => callback.Name);

    private static string Cut(string name) => name.Length > Limits.PanelNameChars ? Values.TextSource.Of(name).Head(Limits.PanelNameChars) + "…" : name;

    private Callback? One(string key) => description.GetValueOrDefault(key) is Func<object?, object?> function ? new(key, function) : null;

    private Part[] Parts(string key) => description.GetValueOrDefault(key) as Part[] ?? [];

    private Callback[] Many(string key) => [.. Parts(key).Take(Limits.PanelParts).Select(part => new Callback(Cut(part.Key), part.Value))];
}
