using Inspector.Analysis.Extensions;

namespace Inspector.Viewer;

/// <summary>The extensions that one page can use with one target. Only those that run are served, and only while the target is connected.</summary>
internal sealed class TargetExtensions(AttachedTarget target, ExtensionFolders folders, ExtensionFiles served)
{
    private readonly Lock _lock = new();
    private Dictionary<(string Module, string Folder), Extension> _fetched = [];
    private Dictionary<(string Key, string Digest), string> _addresses = [];

    public async Task<FoundExtensions> ListAsync(CancellationToken cancellation)
    {
        var stored = ExtensionChoices.Read();
        var choices = stored.Failed ? ExtensionChoices.None : stored.Value;
        List<string> problems = stored.Failed ? [stored.Failure.Message] : [];
        var found = await FindAsync(choices, problems, cancellation);

        List<PageExtension> described = [];
        Dictionary<string, FoundExtension> running = [];
        lock (_lock)
        {
            var before = _addresses;
            _addresses = [];
            foreach (var extension in found)
            {
                var info = extension.Describe(choices);
                if (info is { Enabled: true, Manifest.Id: var id } && !target.Connection.Closed.IsCompleted)
                {
                    info = running.TryAdd(id, extension)
                        ? info with { Address = _addresses[(info.Key, info.Digest)] = before.Remove((info.Key, info.Digest), out var address) ? address : served.Add(extension.Content) }
                        : info with { Notice = $"The one in {running[id].Assembly ?? running[id].Folder} has the same id, and runs in its place." };
                }

                described.Add(info);
            }

            foreach (var address in before.Values) served.Remove(address);
        }

        return new FoundExtensions { Extensions = described, Problems = problems };
    }

    public async Task<Outcome<Done>> EnableAsync(string key, string digest, CancellationToken cancellation)
    {
        var stored = ExtensionChoices.Read();
        if (stored.Failed) return stored.Failure;
        var extension = (await FindAsync(stored.Value, [], cancellation)).Find(found => found.Key == key);
        if (extension?.Content.Digest != digest) return new Failure(ErrorCode.NotFound, "The extension has just changed or gone. Look at it again.");
        var manifest = extension.Content.Manifest;
        return manifest.Failed ? manifest.Failure : ExtensionChoices.Update(choices => choices.Enabled[key] = extension.Grant(manifest.Value));
    }

    public void Close()
    {
        lock (_lock)
        {
            foreach (var address in _addresses.Values) served.Remove(address);
            _addresses = [];
        }
    }

    private async Task<List<FoundExtension>> FindAsync(ExtensionChoices choices, List<string> problems, CancellationToken cancellation)
    {
        var found = folders.With(choices.Folders).ConvertAll(FoundExtension.In);
        if (target.Code is not { } code || !target.Info.Capabilities.Contains(Capability.Pages))
        {
            problems.Add("This process's agent is from an older Inspector, and cannot list the extensions in its assemblies.");
            return found;
        }

        var listed = await code.ListExtensionsAsync(cancellation);
        if (listed.Count > Limits.PageExtensions) problems.Add($"The process has more than {Limits.PageExtensions} extensions. The others are left out.");
        Dictionary<(string, string), Extension> fetched = [];
        foreach (var embedded in listed.DistinctBy(embedded => (embedded.Assembly, embedded.Folder)).Take(Limits.PageExtensions))
        {
            var place = (embedded.Module, embedded.Folder);
            found.Add(FoundExtension.In(target.Info, embedded, fetched[place] = _fetched.GetValueOrDefault(place) ?? await Extension.FetchAsync(code, embedded, cancellation)));
        }

        _fetched = fetched;
        return found;
    }
}
