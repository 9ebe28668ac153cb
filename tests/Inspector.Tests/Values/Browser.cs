using System.Text;

namespace Inspector.Tests.Values;

/// <summary>A connection with one pool, for tests that speak to actors themselves.</summary>
internal sealed record Browser(AttachedTarget Target, PoolFront Pool) : IDisposable
{
    public static async Task<Browser> OpenAsync(AttachedTarget target) => new(target, new PoolFront(target.Connection, await target.Target.CreatePoolAsync()));

    public static async Task<Browser> OpenAsync(Child app, AttachOptions? options = null) => await OpenAsync(await app.AttachAsync(options));

    public static async Task<ErrorCode> CodeOf(Task request) => (await Assert.ThrowsAsync<InspectorException>(() => request)).Code;

    public async Task<Grip> GripAsync(string path) => (await Target.Target.ResolveAsync(path, Pool.Id)).Value!;

    public async Task<ObjectFront> FindAsync(string path) => new(Target.Connection, (await GripAsync(path)).Actor!);

    public async Task<Listing> ListAsync(string path) => await (await FindAsync(path)).ListAsync(Pool.Id);

    public async Task<IteratorFront> EntriesAsync(string path) => new(Target.Connection, (await ListAsync(path)).Iterator!);

    public async Task<string> JsonAsync(string path)
    {
        List<byte> json = [];
        await (await FindAsync(path)).ToJsonAsync((bytes, _) => json.AddRange(bytes.Span));
        return Encoding.UTF8.GetString([.. json]);
    }

    public void Dispose() => Target.Dispose();
}
