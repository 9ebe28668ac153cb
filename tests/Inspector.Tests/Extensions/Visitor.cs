using System.Collections.Concurrent;

namespace Inspector.Tests.Extensions;

/// <summary>One connection to an app's extensions, with all that it has been told.</summary>
internal sealed class Visitor(AttachedTarget target, ExtensionsFront extensions, string pool) : IDisposable
{
    private long _dropped;

    public AttachedTarget Target => target;

    public ExtensionsFront Extensions => extensions;

    public string Pool => pool;

    public ConcurrentQueue<string> Messages { get; } = new();

    public long Dropped => Interlocked.Read(ref _dropped);

    public IReadOnlyList<ExtensionInfo> Changed { get; private set; } = [];

    public static async Task<Visitor> StartAsync(Child app, bool readOnly = false)
    {
        var target = await app.AttachAsync(new AttachOptions { ReadOnly = readOnly });
        var visitor = new Visitor(target, new(target.Connection, await target.Target.GetExtensionsAsync()), await target.Target.CreatePoolAsync());
        visitor.Extensions.OnChanged(list => visitor.Changed = list);
        visitor.Extensions.OnMessages((_, messages, dropped) =>
        {
            Interlocked.Add(ref visitor._dropped, dropped);
            foreach (var message in messages) visitor.Messages.Enqueue(message);
        });
        return visitor;
    }

    public static string Text(PanelFact fact) => fact.Problem ?? fact.Value!.Text ?? GripText.Of(fact.Value);

    /// <summary>The first cell of each row, behind a dot for each level.</summary>
    public static string[] Labels(PanelReading reading) => [.. reading.Rows.Select(row => new string('.', row.Depth) + Text(row.Cells[0]))];

    public static async Task<ErrorCode> RefusalOf(Task request) => (await Assert.ThrowsAsync<InspectorException>(() => request)).Code;

    public async Task<PanelFront> OpenAsync(string extension, string panel) => new(target.Connection, await extensions.OpenPanelAsync(extension, panel));

    public async Task<PanelReading> ReadAsync(string extension, string panel, PanelQuery? query = null) => await (await OpenAsync(extension, panel)).ReadAsync(query ?? new());

    public void Dispose() => target.Dispose();
}
